import { CrosshatchError } from '../../base/errors.js';
import { readPath } from '../../base/paths.js';
import type { Field, Model, StoredFile } from '../../model/model.js';

/** Types that a browser shows without running anything. */
const INERT_TYPE = /^(image\/(png|jpeg|gif|webp|avif|bmp)|(audio|video)\/\w+|text\/(plain|csv)|application\/pdf)$/;

export type FileValue = Blob | StoredFile;

export const inertTypeOf = (type: string): string => (INERT_TYPE.test(type) ? type : 'application/octet-stream');

/** A blob's address belongs to the page's origin, so opening it must never run a script. */
export const objectUrlOf = (blob: Blob): string =>
  URL.createObjectURL(blob.slice(0, blob.size, inertTypeOf(blob.type)));

export function describeBlob(blob: Blob, field: Field): Omit<StoredFile, 'url'> {
  return { name: (blob as Partial<File>).name || field.name, type: blob.type, size: blob.size };
}

const fileFields = new WeakMap<Model<unknown>, readonly Field[]>();

export function fileFieldsOf(model: Model<unknown> | undefined): readonly Field[] {
  if (!model) return [];
  if (!fileFields.has(model))
    fileFields.set(
      model,
      Object.values(model.fields).filter(({ type }) => type === 'file'),
    );
  return fileFields.get(model)!;
}

/** The files in one field of a record, whether it holds one or several. */
export function filesAt<File = StoredFile>(record: unknown, field: string): File[] {
  return [readPath(record, field) ?? []].flat() as File[];
}

export function filesIn<File = StoredFile>(model: Model<unknown> | undefined, record: unknown): File[] {
  return fileFieldsOf(model).flatMap(({ name }) => filesAt<File>(record, name));
}

/** The record with each of its files replaced. It is copied only if it has any. */
export function mapFiles<T, File = FileValue>(
  model: Model<unknown> | undefined,
  record: T,
  replace: (file: File, field: Field) => unknown,
): T {
  for (const field of fileFieldsOf(model)) {
    const value = readPath(record, field.name) as File | File[] | undefined;
    if (!value) continue;
    const replaced = Array.isArray(value) ? value.map((file) => replace(file, field)) : replace(value, field);
    record = { ...record, [field.name]: replaced };
  }
  return record;
}

export function noSuchFile(field: string): never {
  throw new CrosshatchError('not-found', `The record has no such file in "${field}".`);
}

export function fileAt(model: Model<unknown> | undefined, record: unknown, field: string, index: number): StoredFile {
  return (model?.fields[field]?.type === 'file' && filesAt(record, field).at(index)) || noSuchFile(field);
}
