import { guard, unguard } from '../../../../transfer/csv/formulas.js';
import { usesDecimalComma } from '../../../../transfer/table/numbers.js';
import type { OutputCell } from '../../../../transfer/table/output.js';

/** What Excel is to take a cell for. Without the first, it would make a number of `007` and a date of `1-2`. */
const EXCEL_FORMATS: Partial<Record<OutputCell['kind'], string>> = {
  text: '\\@',
  date: 'yyyy\\-mm\\-dd',
  datetime: 'yyyy\\-mm\\-dd hh\\:mm\\:ss',
};

const escape = (text: string): string => text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** Cells as a spreadsheet in `locale` takes them from the clipboard. No text in them can run as a formula. */
export function writeCells(
  rows: OutputCell[][],
  locale: string,
  { styled = true } = {},
): Record<'text/plain' | 'text/html', string> {
  const point = usesDecimalComma(locale) ? ',' : '.';
  const spell = ({ kind, text }: OutputCell): string => {
    if (kind === 'text') return guard(text);
    if (kind === 'boolean') return text.toUpperCase();
    return text
      .replace('T', ' ')
      .replace(kind === 'datetime' ? '.000' : '', '')
      .replace('.', point);
  };
  const asText = (cell: OutputCell): string => {
    const text = spell(cell);
    return /^"|[\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const asHtml = (cell: OutputCell): string => {
    const format = styled && EXCEL_FORMATS[cell.kind];
    const style = format ? ` style='mso-number-format:"${format}";white-space:pre-wrap'` : '';
    // A plain line break would start a new row in Excel.
    const lineBreak = styled ? '<br style="mso-data-placement:same-cell">' : '<br>';
    return `<td${style}>${escape(spell(cell)).replace(/\r\n?|\n/g, lineBreak)}</td>`;
  };
  const plain = rows.map((cells) => cells.map(asText).join('\t')).join('\r\n');
  return {
    // Each line is ended, as Excel does it, so that a last cell that is empty still counts.
    'text/plain': plain + (rows.length > 1 || !plain ? '\r\n' : ''),
    'text/html': `<meta charset="utf-8"><table>${rows.map((cells) => `<tr>${cells.map(asHtml).join('')}</tr>`).join('')}</table>`,
  };
}

/** The text of a paste. Some programs copy a blank cell as no text, beside a table. */
export function textIn(transfer: DataTransfer): string {
  const { types } = transfer;
  const isBlankCell = types.includes('text/plain') || /<td\b/i.test(transfer.getData('text/html'));
  return transfer.getData('text/plain') || (isBlankCell && !types.includes('Files') ? '\n' : '');
}

/** Whether text is several cells. In a field that `takesLines`, only tabs show that. */
export function isBlock(text: string, takesLines: boolean): boolean {
  const rows = readCells(text, 1);
  return rows[0].length > 1 || (rows.length > 1 && !takesLines);
}

/** Where the quoted cell that starts at `from` ends, or -1 if its quotes are part of its text. */
function endOfQuoted(text: string, from: number): number {
  let close = text.indexOf('"', from + 1);
  while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
  const isCell = close >= 0 && /^[\t\n]?$/.test(text.charAt(close + 1));
  // Spreadsheets quote only what needs it, so `"Yes"` is a word in quotation marks.
  return isCell && /["\t\n]/.test(text.slice(from + 1, close)) ? close + 1 : -1;
}

/** Reads tab-separated text as spreadsheets write it. It stops as soon as it has more than `limit` cells. */
export function readCells(given: string, limit: number): string[][] {
  const text = given.replace(/\r\n?/g, '\n').replace(/\n$/, '');
  const separator = /[\t\n]|$/g;
  const rows: string[][] = [[]];
  for (let from = 0, count = 0; from <= text.length && count <= limit; count++) {
    const quotedEnd = text[from] === '"' ? endOfQuoted(text, from) : -1;
    separator.lastIndex = Math.max(from, quotedEnd);
    const end = separator.exec(text)!.index;
    const cell = quotedEnd < 0 ? text.slice(from, end) : text.slice(from + 1, end - 1).replaceAll('""', '"');
    rows.at(-1)!.push(unguard(cell));
    if (text[end] === '\n') rows.push([]);
    from = end + 1;
  }
  return rows;
}
