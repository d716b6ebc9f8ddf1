import type { Key } from '../../base/keys.js';
import { readPath } from '../../base/paths.js';
import type { Filter } from '../query/query.js';
import { readAll } from './read-all.js';
import type { Repository, Source } from './source.js';

const PAGE_SIZE = 200;

/** Every record that matches. For small sets, such as settings. */
export async function fetchAll<T>(source: Source<T>, filter?: Filter): Promise<T[]> {
  const all: T[] = [];
  for await (const items of readAll(source, filter ? { filter } : {}, { pageSize: PAGE_SIZE })) {
    for (const item of items) all.push(item);
  }
  return all;
}

const keyOf = <T>({ model }: Source<T>, record: T): Key => readPath(record, model?.key ?? 'id') as Key;

const versionOf = <T>({ model }: Source<T>, record: T): number | undefined =>
  readPath(record, model?.version ?? 'version') as number | undefined;

/** Creates a record. `naturalKey` becomes its key where the model declares one, and so does not generate it. */
export function createRecord<T>(repository: Repository<T>, values: Partial<T>, naturalKey: string): Promise<T> {
  const { model } = repository;
  const key = model && !model.fields[model.key].generated ? { [model.key]: naturalKey } : {};
  return repository.create({ ...key, ...values });
}

/** Changes a record as it was fetched, whatever its model calls the key and the version. */
export function updateRecord<T>(repository: Repository<T>, record: T, changes: Partial<T>): Promise<T> {
  return repository.update(keyOf(repository, record), changes, versionOf(repository, record));
}

export function deleteRecord<T>(repository: Repository<T>, record: T): Promise<void> {
  return repository.delete(keyOf(repository, record), versionOf(repository, record));
}
