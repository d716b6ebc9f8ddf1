import { isRecordRow, type Row } from '../../../../data/rows/row-model.js';
import type { Column } from '../../columns/column.js';
import type { BuiltInContext, BuiltInPlugin } from '../../contract/context.js';
import type { CellDecoration, RowDecoration } from '../../contract/decorations.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import type { GridDecoration } from '../../plugin.js';
import { cardHeight, cardStyles } from './styles.js';

/** Values wrap, so a longer one would fill the screen. */
const MAX_TEXT_LENGTH = 300;

const WITH_CARDS: GridDecoration = { attributes: { 'data-cards': '' } };
const CARD: RowDecoration = { parts: ['card'] };

/** Shows each row as a card while the grid is narrow. The rows and cells are the same ones, laid out another way. */
class Cards implements BuiltInHooks {
  readonly styles = cardStyles;
  stacksCells = false;

  readonly #grid: BuiltInContext;

  constructor(grid: BuiltInContext) {
    this.#grid = grid;
  }

  get #titleColumn(): Column | undefined {
    const { columns, element } = this.#grid;
    return columns.find(({ key }) => key === element.treeColumn) ?? columns[0];
  }

  willDraw(): void {
    // Not the scroller's width, which a scrollbar that comes with the cards would change.
    const { offsetWidth, cardsBelow = 0 } = this.#grid.element;
    const isNarrow = offsetWidth < cardsBelow;
    if (offsetWidth === 0 || isNarrow === this.stacksCells) return;
    this.stacksCells = isNarrow;
    queueMicrotask(() => this.#grid.requestUpdate());
  }

  usualRowHeight(): number | undefined {
    return this.stacksCells ? cardHeight(this.#grid.columns.length - 1) : undefined;
  }

  kept(): { columns: string[] } | undefined {
    return this.stacksCells ? { columns: this.#grid.columnSet.visible.map(({ key }) => key) } : undefined;
  }

  decorateGrid(): GridDecoration | undefined {
    return this.stacksCells ? WITH_CARDS : undefined;
  }

  decorateRow(row: Row | undefined): RowDecoration | undefined {
    return this.stacksCells && !row?.synthetic ? CARD : undefined;
  }

  decorateCell(row: Row | undefined, column: Column): CellDecoration | undefined {
    if (!this.stacksCells || column.builtIn) return undefined;
    const text = this.#shortenedText(row, column);
    if (row?.synthetic || column !== this.#titleColumn) return { text, attributes: { 'data-label': column.label } };
    // A name says what it is. A number or a date does not.
    const needsLabel = row && column.type && column.type !== 'text' && column.type !== 'reference';
    return { text, parts: ['card-title'], attributes: { 'data-label': needsLabel ? column.label : undefined } };
  }

  keydown(): boolean {
    if (!this.stacksCells) return false;
    const before = this.#activeCell();
    queueMicrotask(() => {
      const cell = this.#activeCell();
      if (cell && cell !== before) this.#reveal(cell);
    });
    return false;
  }

  #shortenedText(row: Row | undefined, column: Column): string | undefined {
    if (!isRecordRow(row) || column.options.renderer) return undefined;
    const text = this.#grid.textOf(column, row.item);
    if (text.length <= MAX_TEXT_LENGTH) return undefined;
    return `${text.slice(0, MAX_TEXT_LENGTH).replace(/\p{Surrogate}$/u, '')}…`;
  }

  #activeCell(): HTMLElement | undefined {
    const { navigation, view } = this.#grid;
    const { section, index, columnKey } = navigation.active;
    return view.cellAt(section, index, columnKey);
  }

  /** The view reveals rows. It does not know that the header scrolls sideways, or that a card may not fit. */
  #reveal(cell: HTMLElement): void {
    const { navigation, view } = this.#grid;
    const { section, index } = navigation.active;
    const isTall = section === 'body' && view.scroll.heights.heightOf(index) > view.scroll.viewHeight;
    if (isTall) cell.scrollIntoView({ block: 'center', behavior: 'instant' });
    else if (section === 'header') cell.scrollIntoView({ block: 'nearest', inline: 'nearest', behavior: 'instant' });
  }
}

export const plugin: BuiltInPlugin = (grid) => new Cards(grid);
