import { CrosshatchError } from '../../../base/errors.js';
import { runInSlices } from '../../../base/slices.js';
import { t } from '../../../i18n/translate.js';
import { messages as tableMessages } from '../../table/messages.js';
import type { TableDoubt } from '../../table/reading.js';
import { messages } from '../messages.js';
import type { Package, ReadOptions } from './package.js';
import { SheetReader, type Sheet } from './sheet.js';
import { readSharedParts, type SheetEntry, type Workbook } from './workbook.js';

export interface ChosenSheet {
  entry: SheetEntry;
  sheet: Sheet;
  doubt?: TableDoubt;
}

const sizeOf = ({ rows, usedColumns }: Sheet): number => rows.length * usedColumns.size;

function namedSheet({ sheets }: Workbook, name: string): SheetEntry {
  const found = sheets.find((sheet) => sheet.name === name);
  if (found) return found;
  const names = sheets.map((sheet) => `"${sheet.name}"`).join(', ');
  throw new CrosshatchError('not-found', `The workbook has no sheet named "${name}". It has ${names}.`);
}

function doubtAbout({ entry, sheet }: ChosenSheet, filled: SheetEntry[], locale?: string): TableDoubt {
  const inOrder = [entry, ...filled.filter((other) => other !== entry)];
  return {
    option: 'sheet',
    line: sheet.rows[0].line,
    message: t(entry.hidden ? messages.hiddenSheet : messages.severalSheets, { sheet: entry.name }, locale),
    choices: inOrder.map(({ name }) => ({ options: { sheet: name }, example: name })),
  };
}

/** Reads the sheet that is named, or else the largest that is visible, or else the largest that is hidden. */
export async function chooseSheet(
  parts: Package,
  workbook: Workbook,
  { sheet: name, locale, signal }: ReadOptions & { sheet?: string },
): Promise<ChosenSheet> {
  const groups = name
    ? [[namedSheet(workbook, name)]]
    : [false, true].map((hidden) => workbook.sheets.filter((entry) => entry.hidden === hidden));
  parts.checkRoomFor([workbook.stringsPath ?? '', ...groups[0].map(({ path }) => path)]);
  const shared = await readSharedParts(parts, workbook, locale);

  for (const group of groups) {
    const filled: SheetEntry[] = [];
    let largest: ChosenSheet | undefined;
    for (const entry of group) {
      const reader = new SheetReader(shared, workbook.needsCalculation, locale);
      await parts.read(entry.path, reader);
      const sheet = await runInSlices(reader.finish(), signal);
      if (sheet.rows.length === 0) continue;
      filled.push(entry);
      if (!largest || sizeOf(sheet) > sizeOf(largest.sheet)) largest = { entry, sheet };
    }
    if (!largest) continue;
    const isInDoubt = !name && (filled.length > 1 || largest.entry.hidden);
    return isInDoubt ? { ...largest, doubt: doubtAbout(largest, filled, locale) } : largest;
  }
  throw new CrosshatchError('invalid', t(tableMessages.empty, {}, locale));
}
