import { readCellStyles, type CellStyles } from './number-formats.js';
import { NumberCells, type DateSystem } from './numbers.js';
import type { Package } from './package.js';
import { archiveRefusal } from './refusals.js';
import { readSharedStrings, unescapeText } from './strings.js';

export interface SheetEntry {
  name: string;
  hidden: boolean;
  path: string;
}

export interface Workbook {
  /** The sheets that have cells, which chart sheets do not. */
  sheets: SheetEntry[];
  dateSystem: DateSystem;
  /** Whether the writer asks for every formula to be worked out when the file is opened. */
  needsCalculation: boolean;
  stringsPath?: string;
  stylesPath?: string;
}

/** What the cells of every sheet refer to. */
export interface SharedParts {
  strings: string[];
  numbers: NumberCells;
  styleNames: CellStyles['names'];
}

const USUAL_PATH = 'xl/workbook.xml';

const isTrue = (value?: string): boolean => value === '1' || value === 'true';

export async function readWorkbook(parts: Package, locale?: string): Promise<Workbook> {
  const roots = await parts.relationshipsOf('');
  const path = [...roots.values()].find(({ type }) => type === 'officeDocument')?.path ?? USUAL_PATH;
  if (!parts.has(path) || path.endsWith('.bin')) throw archiveRefusal(parts.paths, locale);
  const relationships = await parts.relationshipsOf(path);
  const pathOf = (wanted: string): string | undefined =>
    [...relationships.values()].find(({ type }) => type === wanted)?.path;

  const workbook: Workbook = {
    sheets: [],
    dateSystem: '1900',
    needsCalculation: false,
    stringsPath: pathOf('sharedStrings'),
    stylesPath: pathOf('styles'),
  };
  let root: string | undefined;
  await parts.read(path, {
    open(name, tag) {
      root ??= name;
      if (root !== 'workbook') throw archiveRefusal([], locale);
      if (name === 'fileVersion' && tag.attribute('appName') === 'Calc') workbook.dateSystem = '1900-true';
      if (name === 'workbookPr' && isTrue(tag.attribute('date1904'))) workbook.dateSystem = '1904';
      if (name === 'calcPr') workbook.needsCalculation = isTrue(tag.attribute('fullCalcOnLoad'));
      // A module of macros is listed with no part.
      const id = name === 'sheet' && tag.prefixedAttribute('id');
      if (!id) return;
      const target = relationships.get(id);
      if (!target) throw new Error(`The sheet ${id} has no part.`);
      if (target.type !== 'worksheet') return;
      const hidden = (tag.attribute('state') ?? 'visible') !== 'visible';
      workbook.sheets.push({ name: unescapeText(tag.attribute('name') ?? ''), hidden, path: target.path });
    },
  });
  return workbook;
}

export async function readSharedParts(parts: Package, workbook: Workbook, locale?: string): Promise<SharedParts> {
  const { stringsPath, stylesPath, dateSystem } = workbook;
  const { codes, names } = stylesPath ? await readCellStyles(parts, stylesPath) : { codes: [], names: [] };
  return {
    // Some writers list shared strings that they never write. Without its styles, though, a date would be a number.
    strings: stringsPath && parts.has(stringsPath) ? await readSharedStrings(parts, stringsPath, locale) : [],
    numbers: new NumberCells(codes, dateSystem, locale),
    styleNames: names,
  };
}
