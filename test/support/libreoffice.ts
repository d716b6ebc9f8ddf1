// A real reader and writer of workbooks.
import { execFile } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, parse } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';

const run = promisify(execFile);

const FILTERS = {
  xlsx: 'xlsx:Calc MS Excel 2007 XML',
  xls: 'xls:MS Excel 97',
  ods: 'ods:calc8',
  /** One plain XML file, which a test can write or edit as text. */
  fods: 'fods:OpenDocument Spreadsheet Flat XML',
  /** The first sheet as it is shown, in UTF-8 with commas. */
  csv: 'csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,false,true,true',
};

async function runLibreOffice(folder: string, flags: string[]) {
  // A profile of its own keeps it from handing the work to a LibreOffice that is already running.
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
  const env = { ...process.env, LC_ALL: 'en_US.UTF-8' };
  try {
    await run('soffice', [profile, '--headless', ...flags], { cwd: folder, env });
  } catch (cause) {
    if (cause.code !== 'ENOENT') throw cause;
    throw new Error('These tests need LibreOffice Calc. Install it, and put soffice on the PATH.', { cause });
  }
}

/**
 * Opens each file in LibreOffice and saves it as `format`. The results have the names that were given, which must
 * differ before their extensions. A start takes seconds, so pass many files at once.
 */
export async function convertAll(
  files: Record<string, Blob | Uint8Array | string>,
  format: keyof typeof FILTERS,
): Promise<Record<string, Blob>> {
  const folder = await mkdtemp(join(tmpdir(), 'crosshatch-calc-'));
  try {
    for (const [name, content] of Object.entries(files)) {
      await writeFile(join(folder, name), content instanceof Blob ? Buffer.from(await content.arrayBuffer()) : content);
    }
    const names = Object.keys(files);
    await runLibreOffice(folder, ['--convert-to', FILTERS[format], '--outdir', 'saved', ...names]);
    const saved = {};
    for (const name of names) {
      saved[name] = new Blob([await readFile(join(folder, 'saved', `${parse(name).name}.${format}`))]);
    }
    return saved;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
