import { sql } from 'kysely';
import { describeBlob } from '../data/sources/stored-files.js';
import type { Field, StoredFile } from '../model/model.js';
import type { Sql } from './table.js';

// A file field is one bytea column, so its files are written, rolled back and deleted with their row. The column has
// the mark of this format, the length of a header in eight digits, the header as JSON, and then each file's bytes.
// Bytes without the mark were put there by another program, and count as one file.
const MARK = 'crosshatch-files-1:';
const LENGTH_DIGITS = 8;
const HEADER_START = MARK.length + LENGTH_DIGITS;

export interface FileEntry extends Omit<StoredFile, 'url'> {
  id: string;
}

export type FileWithContent = FileEntry & { content: Blob };

const plainEntry = (field: Field, size: number): FileEntry => ({ id: `${size}`, name: field.name, type: '', size });

/** Selects the header as JSON text, or just the size of plain bytes, without reading the files. */
export function headerSql(column: Sql): Sql {
  const text = (start: number, length: Sql): Sql =>
    sql`convert_from(substring(${column} from ${sql.lit(start + 1)} for ${length}), 'UTF8')`;
  return sql`case when substring(${column} for ${sql.lit(MARK.length)}) = ${sql.lit(MARK)}::bytea
    then ${text(HEADER_START, sql`${text(MARK.length, sql.lit(LENGTH_DIGITS))}::int`)}
    else octet_length(${column})::text end`;
}

export function readHeader(text: string, field: Field): FileEntry[] {
  const header = JSON.parse(text) as FileEntry[] | number;
  return typeof header === 'number' ? [plainEntry(field, header)] : header;
}

export function unpackFiles(bytes: Uint8Array<ArrayBuffer>, field: Field): FileWithContent[] {
  const text = (start: number, end: number): string => new TextDecoder().decode(bytes.subarray(start, end));
  const isPacked = text(0, MARK.length) === MARK;
  let end = isPacked ? HEADER_START + Number(text(MARK.length, HEADER_START)) : 0;
  const entries = readHeader(isPacked ? text(HEADER_START, end) : `${bytes.length}`, field);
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
