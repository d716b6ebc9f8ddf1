import type { ReactiveController } from 'lit';
import { CrosshatchError, toError } from '../../base/errors.js';
import { isSame } from '../../base/values.js';
import type { CrosshatchElement } from '../../core/element.js';
import type { AnyFilter, FeedContent } from '../../core/feed.js';
import { parseDimension } from '../../data/pivot/notation.js';
import { Figures, type Question } from '../pivot/figures.js';
import { Reading } from '../pivot/reading.js';
import type { PivotState } from '../pivot/state.js';
import { tryValue } from '../pivot/terms.js';
import { arrangementOf, checkPie, isOfRecords } from './arrangement.js';
import { bothOf, CrossFilter } from './cross-filter.js';
import { Followed } from './followed.js';
import { groupPlotFor } from './group-plot.js';
import type { Plot } from './plot.js';
import type { ChartProperties } from './properties.js';
import { recordPlotFor } from './record-plot.js';

export type ChartElement = CrosshatchElement & ChartProperties;

function pathsIn(state: PivotState): string[] {
  const grouped = [...state.rows, ...state.columns].map((entry) => parseDimension(entry).path);
  return [
    ...grouped,
    ...(isOfRecords(state) ? state.values : state.values.flatMap((entry) => tryValue(entry)?.path ?? [])),
  ];
}

async function plotFor(question: Question, signal: AbortSignal): Promise<Plot> {
  const { state, catalog } = question;
  const hidden = pathsIn(state).find((path) => !catalog.allows(path));
  if (hidden) throw new CrosshatchError('forbidden', `You may not read "${hidden}", or use it in a query.`);
  return isOfRecords(state) ? recordPlotFor(question, signal) : groupPlotFor(question, signal);
}

/** Keeps the plot that a chart's properties, its records and the element that it follows call for. */
export class Plotter implements ReactiveController {
  readonly element: ChartElement;
  readonly reading: Reading;
  readonly followed: Followed;
  readonly crossFilter = new CrossFilter();
  paths: string[] = [];

  readonly #figures = new Figures(plotFor, () => this.element.requestUpdate());
  #content?: FeedContent;
  /** What is wrong with the properties. */
  #mistake?: Error;
  #filters?: { parts: unknown[]; whole: AnyFilter };
  /** What a choice is about. */
  #fields?: unknown[];

  constructor(element: ChartElement) {
    this.element = element;
    this.reading = new Reading(this);
    this.followed = new Followed(element);
    element.addController(this);
  }

  /** With an `error` too, it may be out of date. */
  get plot(): Plot | undefined {
    return this.#mistake ? undefined : this.#figures.shown?.answer;
  }

  get isStale(): boolean {
    return this.#figures.isStale;
  }

  get error(): Error | undefined {
    return this.followed.error ?? this.#mistake ?? this.reading.records.error ?? this.#figures.error;
  }

  get busy(): boolean {
    return this.followed.busy || !!this.#content?.isPending || this.reading.busy || this.#figures.busy;
  }

  refresh(): void {
    if (this.followed.error) this.followed.stop();
    if (this.#content?.error) this.followed.target?.refresh();
    this.reading.refresh();
  }

  update(): void {
    const { element, followed, reading } = this;
    followed.update();
    const before = this.#mistake;
    this.#mistake = undefined;
    try {
      this.#followRecords();
      if (this.#content?.error) throw this.#content.error;
      if (!reading.knowsFields) this.#figures.clear();
      else if (element.isConnected && !this.#content?.isPending) this.#ask();
      if (element.type === 'pie' && this.plot && !this.isStale && this.plot.recordCount > 0) checkPie(this.plot);
    } catch (thrown) {
      const error = toError(thrown);
      this.#mistake = error.message === before?.message ? before : error;
    }
  }

  hostDisconnected(): void {
    this.#figures.pause();
  }

  #followRecords(): void {
    const { element, reading } = this;
    const { target, feed } = this.followed;
    const before = this.#content;
    if (!element.for || !element.crossFilter) this.crossFilter.clear();
    try {
      this.#content = target && feed?.read(this.crossFilter.othersIn(target));
    } finally {
      reading.follow(element.for ? { ...this.#content, model: element.model ?? this.#content?.model } : element);
    }
    if (before && this.#content && before.revision !== this.#content.revision) reading.readAgain();
  }

  #ask(): void {
    const { element, reading } = this;
    const { target, pivotState } = this.followed;
    const state = arrangementOf(element, reading.catalog, pivotState);
    const timeZone = element.timeZone ?? target?.timeZone;
    const fields = [element.for, state.rows, state.columns, timeZone];
    if (!isSame(fields, this.#fields)) this.crossFilter.clear();
    this.#fields = fields;
    this.paths = pathsIn(state);
    this.#figures.ask({ ...reading.subject, state, filter: this.#wholeFilter(), timeZone });
  }

  /** A function that joins two filters is kept, since a new one would be a new question. */
  #wholeFilter(): AnyFilter {
    const parts = [this.#content?.filter, this.element.filter] as const;
    if (!this.#filters || !isSame(parts, this.#filters.parts)) {
      this.#filters = { parts: [...parts], whole: bothOf(...parts, this.reading.catalog) };
    }
    return this.#filters.whole;
  }
}
