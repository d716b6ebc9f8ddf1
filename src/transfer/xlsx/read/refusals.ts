// Says what a file is, when it is not a workbook that can be read.
import { CrosshatchError } from '../../../base/errors.js';
import { t } from '../../../i18n/translate.js';
import { messages as tableMessages } from '../../table/messages.js';
import { messages } from '../messages.js';
import { viewOf } from './zip.js';

/** How Office's older container starts. It holds both .xls workbooks and encrypted .xlsx ones. */
const COMPOUND_FILE = 0xd0cf11e0;
const HEAD_LENGTH = 512;
const DIRECTORY_LENGTH = 4096;

const FORMATS_BY_PART: [RegExp, string][] = [
  [/(^|\/)workbook\.bin$/, '.xlsb'],
  [/^content\.xml$/, '.ods'],
  [/\.iwa$/, '.numbers'],
];

export function refusal(reason: keyof typeof messages, locale?: string, cause?: unknown): Error {
  return new CrosshatchError('unsupported', t(messages[reason], {}, locale), cause ? { cause } : {});
}

export function otherFormat(format: string, locale?: string): Error {
  return new CrosshatchError('unsupported', t(messages.otherFormat, { format }, locale));
}

async function compoundFileRefusal(file: Blob, head: DataView, locale?: string): Promise<Error> {
  const sectorSize = 2 ** head.getUint16(30, true);
  const directory = await viewOf(file, (head.getUint32(48, true) + 1) * sectorSize, DIRECTORY_LENGTH);
  const names = new TextDecoder('utf-16le').decode(directory);
  if (/Encrypt|DataSpace/.test(names)) return refusal('encrypted', locale);
  return /book\0/i.test(names) ? otherFormat('.xls', locale) : refusal('notWorkbook', locale);
}

/** Throws unless the file starts as a ZIP archive does. */
export async function checkIsArchive(file: Blob, locale?: string): Promise<void> {
  if (file.size === 0) throw new CrosshatchError('unsupported', t(tableMessages.empty, {}, locale));
  const head = await viewOf(file, 0, HEAD_LENGTH);
  const start = new TextDecoder('latin1').decode(head);
  if (/^PK\p{Cc}/u.test(start)) return;
  if (head.byteLength === HEAD_LENGTH && head.getUint32(0) === COMPOUND_FILE) {
    throw await compoundFileRefusal(file, head, locale);
  }
  const isText = start.startsWith('ÿþ') || !(start.includes('\0') || start.startsWith('%PDF'));
  throw refusal(isText ? 'text' : 'notWorkbook', locale);
}

/** For an archive that has no workbook part in XML. */
export function archiveRefusal(paths: string[], locale?: string): Error {
  const [, format] = FORMATS_BY_PART.find(([part]) => paths.some((path) => part.test(path))) ?? [];
  if (format) return otherFormat(format, locale);
  return refusal(paths.some((path) => path.startsWith('xl/')) ? 'damaged' : 'notWorkbook', locale);
}
