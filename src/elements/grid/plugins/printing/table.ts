import { css } from 'lit';
import { CELL_PADDING, columnWidths, INDENT, indentedColumnOf } from './fit.js';
import type { Line, Printout } from './printout.js';

/** Ink on paper, whatever the theme. */
export const tableStyles = css`
  .printout {
    container-type: inline-size;
    background: #fff;
    color: #000;
    font-variant-numeric: tabular-nums;
    line-height: 1.3;

    & > p {
      margin: 6pt 0;
      font-size: 9pt;
      font-weight: 600;
    }

    & > .title {
      margin-top: 0;
      font-size: 13pt;
    }

    & table {
      width: 100%;
      border-spacing: 0;
      table-layout: fixed;
      font-size: min(9pt, 100cqw / var(--_width));
    }

    & tr {
      break-inside: avoid;
    }

    & :is(th, td) {
      padding: 0.3em ${CELL_PADDING}em;
      border-bottom: 1px solid #ddd;
      text-align: start;
      vertical-align: top;
      overflow-wrap: anywhere;
      white-space: pre-line;
    }

    & th {
      border-color: #000;
      font-weight: 600;
      vertical-align: bottom;
    }

    & .center {
      text-align: center;
    }

    & .end {
      text-align: end;
    }

    & :is(.group, .pinned, .total) {
      font-weight: 600;
    }

    & .group {
      background: #f1f2f4;
      print-color-adjust: exact;
    }

    & .group:has(+ .record) {
      break-after: avoid;
    }

    & .total {
      break-before: avoid;
    }

    & .total > td {
      border-top: 1px solid #000;
      border-bottom: 0;
    }
  }
`;

function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), { className });
  element.append(...children);
  return element;
}

function headerCell(text: string, align: string, colSpan = 1): HTMLElement {
  return Object.assign(create('th', align, text), { colSpan, scope: 'col' });
}

function indent(cell: HTMLElement | undefined, depth = 0): void {
  if (cell && depth > 0) cell.style.paddingInlineStart = `${CELL_PADDING + depth * INDENT}em`;
}

function withSpans(cells: HTMLTableCellElement[], covered: Line['covered']): HTMLElement[] {
  const drawn: HTMLTableCellElement[] = [];
  for (const [at, cell] of cells.entries()) {
    if (at > 0 && covered?.[at]) drawn.at(-1)!.colSpan++;
    else drawn.push(cell);
  }
  return drawn;
}

function rowOf({ kind, texts, covered, heading, depth }: Line, columns: Printout['columns']): HTMLElement {
  // Text runs its own way, whatever the direction of the table.
  const cells = texts.map((text, at) => create('td', columns[at].align, create('bdi', '', text)));
  if (heading === undefined) {
    indent(cells[indentedColumnOf(columns)], depth);
    return create('tr', kind, ...withSpans(cells, covered));
  }
  // A heading runs on over the empty cells after it, and holds the figure of the first column.
  const nextFigure = texts.findIndex((text, at) => at > 0 && text);
  const colSpan = nextFigure < 0 ? texts.length : nextFigure;
  const cell = Object.assign(create('td', '', create('bdi', '', heading), ' ', texts[0] ?? ''), { colSpan });
  indent(cell, depth);
  return create('tr', kind, cell, ...cells.slice(colSpan));
}

/** A real table, since a browser repeats its header on each page. */
export function drawPrintout(printout: Printout, fontFamily: string): HTMLElement {
  const { title, notice, columns, groupHeaders, lines } = printout;
  const widths = columnWidths(printout, fontFamily);
  const width = widths.reduce((sum, each) => sum + each, 0);
  const shares = widths.map((each) => {
    const share = create('col', '');
    share.style.width = `${(100 * each) / width}%`;
    return share;
  });
  const header = [
    ...groupHeaders.map((cells) => cells.map(({ text, span }) => headerCell(text, 'center', span))),
    columns.map(({ label, align }) => headerCell(label, align)),
  ];
  const head = create('thead', '', ...header.map((cells) => create('tr', '', ...cells)));
  const body = create('tbody', '');
  for (const line of lines) body.append(rowOf(line, columns));

  const sheet = create('div', 'printout', create('table', '', create('colgroup', '', ...shares), head, body));
  sheet.style.fontFamily = fontFamily;
  sheet.style.setProperty('--_width', String(width));
  if (notice) sheet.prepend(create('p', '', notice));
  if (title) sheet.prepend(create('p', 'title', title));
  return sheet;
}
