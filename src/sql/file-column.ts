import { sql } from 'kysely';
import { createHash } from 'node:crypto';
import { describeBlob } from '../data/sources/stored-files.js';
import type { Field, StoredFile } from '../model/model.js';
import type { Dialect } from './dialects/dialect.js';
import { identifyFile, TELLING_BYTES } from './mapping/file-types.js';
import type { Sql } from './table.js';

// A file field is one binary column, so its files are written, rolled back and deleted with their row. The column has
// the mark of this format, the length of a header in eight digits, the header as JSON, and then each file's bytes.
// Bytes without the mark are one file, from another program or a `raw` column.
const MARK = 'crosshatch-files-1:';
const LENGTH_DIGITS = 8;
const HEADER_START = MARK.length + LENGTH_DIGITS;

export interface FileEntry extends Omit<StoredFile, 'url'> {
  id: string;
}

export type FileWithContent = FileEntry & { content: Blob };

/** `sample` is the file's start, middle and end. It gives a new file of the same size a new address. */
function plainEntries(field: Field, size: number, sample: Uint8Array): FileEntry[] {
  const digest = createHash('sha256').update(sample).digest('hex');
  return size ? [{ id: `${size}-${digest.slice(0, 12)}`, ...identifyFile(sample, field.name), size }] : [];
}

function sampleOf(bytes: Uint8Array): Uint8Array {
  const starts = [0, Math.floor(bytes.length / 2), Math.max(0, bytes.length - TELLING_BYTES)];
  return Buffer.concat(starts.map((start) => bytes.subarray(start, start + TELLING_BYTES)));
}

function sampleSql({ bytes }: Dialect, content: Sql): Sql[] {
  const size = sql`length(${content})`;
  const length = sql.lit(TELLING_BYTES);
  const starts = [sql`0`, sql`(${size} >> 1)`, sql`case when ${size} > ${length} then ${size} - ${length} else 0 end`];
  return starts.map((start) => bytes.hex(sql`substr(${content}, ${start} + 1, ${length})`));
}

/** Selects the header as JSON text, or the size and a sample of plain bytes, without reading the files. */
export function headerSql(dialect: Dialect, column: Sql, isRaw = false): Sql {
  const { bytes } = dialect;
  const content = bytes.of(column);
  const size = dialect.typeOf('integer').asText(sql`length(${content})`);
  const plain = dialect.concat([size, sql`' '`, ...sampleSql(dialect, content)]);
  if (isRaw) return plain;
  const part = (start: number, length: Sql): Sql => sql`substr(${content}, ${sql.lit(start + 1)}, ${length})`;
  const headerLength = bytes.decodeNumber(part(MARK.length, sql.lit(LENGTH_DIGITS)));
  return sql`case when ${part(0, sql.lit(MARK.length))} = ${Buffer.from(MARK)}
    then ${bytes.decode(part(HEADER_START, headerLength))} else ${plain} end`;
}

export function readHeader(text: string, field: Field): FileEntry[] {
  if (text.startsWith('[')) return JSON.parse(text) as FileEntry[];
  const [size, sample] = text.split(' ');
  return plainEntries(field, Number(size), Buffer.from(sample, 'hex'));
}

export function unpackFiles(bytes: Uint8Array<ArrayBuffer>, field: Field, isRaw = false): FileWithContent[] {
  const text = (start: number, end: number): string => new TextDecoder().decode(bytes.subarray(start, end));
  const isPacked = !isRaw && text(0, MARK.length) === MARK;
  let end = isPacked ? HEADER_START + Number(text(MARK.length, HEADER_START)) : 0;
  const entries = isPacked
    ? readHeader(text(HEADER_START, end), field)
    : plainEntries(field, bytes.length, sampleOf(bytes));
  return entries.map((entry) => {
    const start = end;
    end += entry.size;
    return { ...entry, content: new Blob([bytes.subarray(start, end)]) };
  });
}

export function toNewFile(content: Blob, field: Field): FileWithContent {
  return { id: crypto.randomUUID(), ...describeBlob(content, field), content };
}

export async function packFiles(files: FileWithContent[]): Promise<Uint8Array> {
  const header = new Blob([JSON.stringify(files, ['id', 'name', 'type', 'size'])]);
  const length = String(header.size).padStart(LENGTH_DIGITS, '0');
  return new Uint8Array(await new Blob([MARK, length, header, ...files.map(({ content }) => content)]).arrayBuffer());
}
