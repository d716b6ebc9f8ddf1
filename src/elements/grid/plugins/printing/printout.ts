// What goes on paper, as text.
import { nothing, render } from 'lit';
import { isTemplateResult } from 'lit/directive-helpers.js';
import { pacer } from '../../../../base/slices.js';
import type { Content } from '../../../../core/renderer.js';
import { isRecordRow, type Row } from '../../../../data/rows/row-model.js';
import { valueFormatter } from '../../../../i18n/formats.js';
import type { Column } from '../../columns/column.js';
import type { GridCellContext, GridColumnGroup, GridHeading } from '../../columns/options.js';
import type { BuiltInContext } from '../../contract/context.js';
import { messages as gridMessages } from '../../messages.js';
import { messages } from './messages.js';
import type { PlacedRow, Reading } from './read-rows.js';

export type PrintHost = BuiltInContext<'grouping' | 'references' | 'totals'>;

export interface Line {
  kind: 'record' | 'pinned' | 'group' | 'total';
  /** One for each column. */
  texts: string[];
  /** For each column, whether its cell lies under the span of an earlier one. */
  covered?: boolean[];
  /** What names a group. */
  heading?: string;
  /** How deep it is in groups or in a tree. */
  depth?: number;
}

export interface Printout {
  title?: string;
  /** Which rows are left out, and why. */
  notice?: string;
  columns: { label: string; align: Column['align'] }[];
  /** The rows of the header that name groups of columns. */
  groupHeaders: { text: string; span: number }[][];
  lines: Line[];
}

/** Where a row stands, as a renderer is told. */
type RowPlace = Pick<GridCellContext, 'index' | 'pinned'>;

/** Few enough for their titles to fit in the cache together. */
const ROWS_PER_PART = 200;
const MAX_TEXT_LENGTH = 2000;
const PENDING = '…';

/** The words of what a renderer draws. One that throws has been reported by the view. */
function wordsOf(draw: () => Content): string {
  try {
    const content = draw();
    if (typeof content !== 'object' || content === null) return String(content ?? '');
    if (!isTemplateResult(content)) return content.textContent?.trim() ?? '';
    const scratch = document.createElement('div');
    render(content, scratch);
    const words = scratch.textContent.replace(/\s+/g, ' ').trim();
    render(nothing, scratch);
    return words;
  } catch {
    return '';
  }
}

function headingText(heading: GridHeading | undefined): string {
  if (typeof heading === 'function') return wordsOf(heading);
  return typeof heading === 'string' ? heading : '';
}

/** Turns rows into the lines of a printout. */
export class PrintoutWriter {
  readonly #grid: PrintHost;
  readonly #columns: Column[];
  readonly #formatNumber: (value: number) => string;
  #lacksTitles = false;

  constructor(grid: PrintHost) {
    this.#grid = grid;
    this.#columns = grid.columns.filter(({ options }) => !options.button || (options.path ?? options.value));
    this.#formatNumber = valueFormatter({ type: 'integer' }, grid.locale);
  }

  writeNow(reading: Reading, limit: number): Printout {
    const lines = reading.rows.map((row) => this.#lineOf(row));
    const printout = this.#finish(lines, reading, limit);
    if (this.#lacksTitles) printout.notice = `${printout.notice ?? ''} ${this.#grid.t(messages.untitled)}`.trim();
    return printout;
  }

  /** The same, with the titles of references fetched first. */
  async write(reading: Reading, limit: number, signal?: AbortSignal): Promise<Printout> {
    const references = this.#grid.use('references');
    const pause = pacer(signal);
    const lines: Line[] = [];
    for (let from = 0; from < reading.rows.length; from += ROWS_PER_PART) {
      const part = reading.rows.slice(from, from + ROWS_PER_PART);
      if (references) {
        // Asking for a text sends for its title.
        for (const row of part) this.#lineOf(row);
        await references.whenLoaded();
      }
      lines.push(...part.map((row) => this.#lineOf(row)));
      await pause();
    }
    return this.#finish(lines, reading, limit);
  }

  #finish(lines: Line[], reading: Reading, limit: number): Printout {
    const grid = this.#grid;
    const { caption, captionKey, rowNumbers } = grid.element;
    const printout = {
      title: captionKey ? grid.t(captionKey) : caption,
      notice: this.#noticeOf(reading, limit),
      columns: this.#columns.map(({ label, align }) => ({ label, align })),
      groupHeaders: this.#groupHeaders(),
      lines: [...this.#pinnedLines('top'), ...lines, ...this.#pinnedLines('bottom'), ...this.#footerLines()],
    };
    if (!rowNumbers) return printout;
    const numbers = new Map(lines.map((line, at) => [line, this.#formatNumber(reading.rows[at].index + 1)]));
    printout.columns.unshift({ label: '', align: 'end' });
    for (const cells of printout.groupHeaders) cells.unshift({ text: '', span: 1 });
    for (const line of printout.lines) {
      line.texts.unshift(line.kind === 'record' ? numbers.get(line)! : '');
      line.covered?.unshift(false);
    }
    return printout;
  }

  #lineOf({ row, index }: PlacedRow): Line {
    const group = this.#grid.use('grouping')?.summaryOf(row);
    if (group) {
      const heading = `${group.label} (${this.#formatNumber(group.count)})`;
      return { kind: 'group', heading, depth: group.level, texts: this.#columns.map(group.figureOf) };
    }
    const depth = 'level' in row ? (row.level as number) : 0;
    return { kind: 'record', depth, ...this.#cellsOf(row, { index }) };
  }

  #cellsOf(row: Row, place: RowPlace): Pick<Line, 'texts' | 'covered'> {
    if (!isRecordRow(row)) return { texts: this.#columns.map(() => '') };
    const covered = this.#columns.map((column) => this.#grid.isCovered(column, row.item));
    const texts = this.#columns.map((column, at) => {
      const text = covered[at] ? '' : this.#textOf(column, row, place);
      return text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH)}…` : text;
    });
    return { texts, covered };
  }

  #textOf(column: Column, { item, key }: Row, place: RowPlace): string {
    const grid = this.#grid;
    const { renderer } = column.options;
    try {
      const text = grid.textOf(column, item);
      if (!text && grid.use('references')?.titlesOf(column, item)?.includes(undefined)) {
        this.#lacksTitles = true;
        return PENDING;
      }
      if (typeof renderer !== 'function') return text;
      const context = { ...place, key, value: column.read(item), text, column: column.options, locale: grid.locale };
      return wordsOf(() => renderer(item, context)) || text;
    } catch {
      return grid.t(gridMessages.cellFailed);
    }
  }

  #pinnedLines(pinned: 'top' | 'bottom'): Line[] {
    const { element, records } = this.#grid;
    const items = pinned === 'top' ? element.pinnedTop : element.pinnedBottom;
    return (items ?? []).map((item, index) => ({
      kind: 'pinned',
      ...this.#cellsOf({ item, key: records.keyOf(item, index) }, { index, pinned }),
    }));
  }

  #footerLines(): Line[] {
    const totals = this.#grid.use('totals');
    const footers = this.#columns.map(({ options }) => [options.footer ?? []].flat());
    const length = Math.max(0, ...footers.map((footer) => footer.length));
    return [
      this.#columns.map((column) => totals?.textOf(column) ?? ''),
      ...Array.from({ length }, (_, at) => footers.map((footer) => headingText(footer[at]))),
    ]
      .filter((texts) => texts.some(Boolean))
      .map((texts) => ({ kind: 'total', texts }));
  }

  #groupHeaders(): Printout['groupHeaders'] {
    const textOf = (group?: GridColumnGroup): string =>
      group?.headerKey ? this.#grid.t(group.headerKey) : headingText([group?.header].flat()[0]);
    const length = Math.max(0, ...this.#columns.map(({ groups }) => groups.length));
    return Array.from({ length }, (_, depth) => {
      const cells: Printout['groupHeaders'][number] = [];
      const groups = this.#columns.map((column) => column.groups[depth]);
      for (const [at, group] of groups.entries()) {
        if (at > 0 && group === groups[at - 1]) cells.at(-1)!.span++;
        else cells.push({ text: textOf(group), span: 1 });
      }
      return cells;
    });
  }

  #noticeOf({ rows, isWhole }: Reading, limit: number): string | undefined {
    const grid = this.#grid;
    if (isWhole) return rows.length === 0 ? grid.t(gridMessages.empty) : undefined;
    const count = this.#countMissing(rows);
    const isAtLimit = rows.length === limit;
    if (!count && !isAtLimit) return grid.t(messages.moreUnprinted);
    const missing = count ? grid.t(messages.unprinted, { count }) : grid.t(messages.moreUnprinted);
    return `${missing} ${isAtLimit ? grid.t(messages.limit, { limit }) : grid.t(messages.notLoaded)}`;
  }

  /** A collapsed group's heading stands for its records. Without a total, the number is not known. */
  #countMissing(rows: PlacedRow[]): number | undefined {
    const { rows: model, rowCount } = this.#grid.results;
    if (!model.counted) return undefined;
    let missing = model.shape === 'tree' ? model.count : rowCount;
    for (const { row } of rows) {
      const group = this.#grid.use('grouping')?.summaryOf(row);
      if (!group) missing--;
      else if (!group.expanded) missing -= group.count;
    }
    return Math.max(0, missing);
  }
}
