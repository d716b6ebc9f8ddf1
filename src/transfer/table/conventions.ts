import type { Work } from '../../base/slices.js';
import { t } from '../../i18n/translate.js';
import { exampleText } from './example-text.js';
import { messages, shorten } from './messages.js';
import type { NotationOptions, Verdict } from './notation.js';
import { listSeparator } from './numbers.js';
import type { TableDoubt, TableReading } from './reading.js';
import type { Finding, RawTable } from './table.js';

/** A table's columns, and how their numbers and dates were read. */
export interface SettledColumns<Column> {
  columns: Column[];
  /** The table's own, with those of its numbers and dates added. */
  reading: TableReading;
  doubts: TableDoubt[];
  /** The doubts in which the file speaks against the locale. */
  findings: Finding[];
}

function doubtAbout(table: RawTable, index: number, verdict: Verdict, locale?: string): TableDoubt {
  const { option, used, open } = verdict;
  const { header: column, cells } = table.columns[index];
  const value = String(cells[open!.row]).trim();
  const choices = open!.readings
    .toSorted((a, b) => Number(b.convention === used) - Number(a.convention === used))
    .map(({ convention, example }) => ({ options: { [option]: convention }, example }));
  const [first, second] = choices.map(({ example }) => exampleText(option, example, locale));
  const message = t(messages.whichReading, { column, value: shorten(value), first, second }, locale);
  return { option, line: table.lines[open!.row], message, column, value, choices };
}

/** `45.000` between semicolons is hardly 45: the separator is another locale's, and decimals seldom end in zeros. */
function looksForeign({ reading }: RawTable, doubt: TableDoubt, locale: string): boolean {
  const isForeign = [',', ';'].includes(reading.separator!) && reading.separator !== listSeparator(locale);
  const [taken] = doubt.choices;
  const isGrouped = !taken.example.includes('.');
  if (doubt.option !== 'decimalMark' || !isForeign) return false;
  return reading.separator === ';' ? !isGrouped && /0\D*$/.test(doubt.value!) : isGrouped;
}

/**
 * Reads each column. One that fits two conventions follows the other columns, or else the locale. That is a doubt,
 * unless the other columns show the convention and the locale has nothing against it.
 */
export function* readTogether<Column extends { verdict?: Verdict } | undefined>(
  table: RawTable,
  options: NotationOptions,
  read: (index: number, options: NotationOptions) => Work<Column>,
): Work<SettledColumns<Column>> {
  const { locale } = options;
  const columns: Column[] = [];
  for (const index of table.columns.keys()) columns.push(yield* read(index, options));
  const settled: SettledColumns<Column> = {
    columns,
    reading: { ...table.reading },
    doubts: [...table.doubts],
    findings: [],
  };

  for (const option of ['decimalMark', 'dateOrder'] as const) {
    const verdicts = columns.map((column) => (column?.verdict?.option === option ? column.verdict : undefined));
    const shown = new Set(verdicts.flatMap((verdict) => (verdict?.isShown ? [verdict.used] : [])));
    const [agreed] = shown.size === 1 ? shown : [];
    const doubts: TableDoubt[] = [];
    for (const [index, verdict] of verdicts.entries()) {
      if (!verdict?.open) continue;
      const isOverruled = agreed !== undefined && agreed !== verdict.used && !verdict.open.isContested;
      if (isOverruled) columns[index] = yield* read(index, { ...options, [option]: agreed });
      if (agreed && !verdict.open.isContested && (!isOverruled || !locale)) continue;
      const doubt = doubtAbout(table, index, isOverruled ? { ...verdict, used: agreed } : verdict, locale);
      doubts.push(doubt);
      if (isOverruled || (locale && looksForeign(table, doubt, locale))) {
        const { line, column, value, message } = doubt;
        settled.findings.push({ line, code: 'ambiguous', column, value, message });
      }
    }
    // One answer settles all the columns, so one question is enough.
    settled.doubts.push(...doubts.slice(0, 1));
    const used = options[option] ?? agreed ?? verdicts.find((verdict) => verdict?.open)?.used ?? [...shown][0];
    if (used) Object.assign(settled.reading, { [option]: used });
  }
  return settled;
}
