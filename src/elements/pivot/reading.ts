import type { ReactiveController } from 'lit';
import { isSameList } from '../../base/values.js';
import type { CrosshatchElement } from '../../core/element.js';
import { emit } from '../../core/events.js';
import { RightsController } from '../../core/rights-controller.js';
import { SourceFollower } from '../../core/source-follower.js';
import type { Source } from '../../data/sources/source.js';
import { messageWatchers } from '../../i18n/catalog.js';
import type { Model } from '../../model/model.js';
import { Catalog } from './catalog.js';
import type { PivotErrorDetail } from './events.js';
import type { Question } from './figures.js';
import { Records, type GivenRecords } from './records.js';
import { References } from './references.js';

export interface ReadingHost {
  readonly element: CrosshatchElement;
  /** The paths that show. Changes to the records that they refer to are followed too. */
  readonly paths: readonly string[];
  readonly error: Error | undefined;
}

/** Keeps what a pivot or a chart knows of its records current: their fields, the user's rights, and live changes. */
export class Reading implements ReactiveController {
  readonly records: Records;
  catalog!: Catalog;

  readonly #host: ReadingHost;
  readonly #rights: RightsController;
  readonly #waiting = new Set<() => void>();
  #references!: References;
  #catalogInputs: unknown[] = [];
  #referenceInputs: unknown[] = [];
  #revision = 0;
  #reportedError?: Error;

  constructor(host: ReadingHost) {
    const { element } = host;
    this.#host = host;
    this.records = new Records(() => element.requestUpdate());
    this.#rights = new RightsController(element, () => this.records.source);
    new SourceFollower(
      element,
      () => this.#followedSources(),
      (change, source) => {
        this.#references.outdate(source, change);
        this.readAgain();
      },
    );
    element.addController(this);
  }

  get busy(): boolean {
    return this.records.busy || !this.#rights.current.known;
  }

  get knowsFields(): boolean {
    return this.records.isReady && !!this.#rights.current.known;
  }

  /** What a question about these records starts from. */
  get subject(): Pick<Question, 'items' | 'source' | 'references' | 'catalog' | 'revision'> {
    const { items, source } = this.records;
    return { items, source, references: this.#references, catalog: this.catalog, revision: this.#revision };
  }

  follow(given: GivenRecords & { readonly model?: Model<unknown> }): void {
    const { locale } = this.#host.element;
    this.records.follow(given, !!given.model, locale);
    const { source, sample } = this.records;
    const { known, isShutOut } = this.#rights.current;
    const model = given.model ?? source?.model;
    const referenceInputs = [source, model, known, isShutOut];
    if (!isSameList(referenceInputs, this.#referenceInputs)) this.#references = new References(source, model);
    this.#referenceInputs = referenceInputs;
    const catalogInputs = [...referenceInputs, sample, locale];
    if (!isSameList(catalogInputs, this.#catalogInputs)) this.catalog = new Catalog(this.records, model, locale);
    this.#catalogInputs = catalogInputs;
  }

  /** Has the figures worked out again, as the records may have changed. */
  readAgain(): void {
    this.#revision++;
    this.#host.element.requestUpdate();
  }

  /** The same, with the file and the titles of references. */
  refresh(): void {
    this.records.outdate();
    this.#references?.outdate();
    this.readAgain();
  }

  /** Resolves after the element's next update, or when it leaves the page. */
  nextUpdate(): Promise<void> {
    return new Promise((wake) => this.#waiting.add(wake));
  }

  hostConnected(): void {
    messageWatchers.add(this.#forgetWords);
    this.#forgetWords();
  }

  hostUpdated(): void {
    const { element, error } = this.#host;
    if (error && error !== this.#reportedError) {
      emit<PivotErrorDetail>(element, 'x-load-error', { error, fromUser: false });
    }
    this.#reportedError = error;
    this.#wake();
  }

  hostDisconnected(): void {
    messageWatchers.delete(this.#forgetWords);
    this.#wake();
  }

  #followedSources(): (Source<unknown> | undefined)[] {
    return this.knowsFields ? [this.records.source, ...this.#references.sourcesBehind(this.#host.paths)] : [];
  }

  readonly #forgetWords = (): void => {
    this.#catalogInputs = [];
    this.#host.element.requestUpdate();
  };

  #wake(): void {
    for (const wake of this.#waiting) wake();
    this.#waiting.clear();
  }
}
