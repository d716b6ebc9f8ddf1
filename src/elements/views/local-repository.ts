import { CrosshatchError } from '../../base/errors.js';
import type { Key } from '../../base/keys.js';
import { fromJson, isRecord } from '../../base/values.js';
import { checkExpected } from '../../data/sources/expected.js';
import { newRequestKey } from '../../data/sources/outcomes.js';
import type { PartialRepository, SourceChange } from '../../data/sources/source.js';
import type { Values } from '../../data/sources/stored-records.js';

const PREFIX = 'crosshatch-view:';

const listeners = new Set<(change: SourceChange) => void>();

/** An entry that is damaged counts as none, and is left as it is. */
function readEntry(id: Key): Values | undefined {
  const value = fromJson(localStorage.getItem(PREFIX + id) ?? '');
  return isRecord(value) ? { ...value, id } : undefined;
}

function writeEntry(id: Key, values: Values | undefined): void {
  if (values) localStorage.setItem(PREFIX + id, JSON.stringify({ ...values, id: undefined }));
  else localStorage.removeItem(PREFIX + id);
  for (const listener of listeners) listener({ keys: [id], own: true });
}

/** Storage works at once, and throws where it is full or forbidden. */
const promised = <Result>(work: () => Result): Promise<Result> => new Promise((resolve) => resolve(work()));

/** The views in `localStorage`. Each has an entry of its own, so that one tab cannot erase what another has saved. */
export const localRepository: PartialRepository<Values> = {
  fetch: ({ offset, limit }) =>
    promised(() => {
      const names = Object.keys(localStorage).filter((name) => name.startsWith(PREFIX));
      const records = names.sort().flatMap<Values>((name) => readEntry(name.slice(PREFIX.length)) ?? []);
      return { items: records.slice(offset, offset + limit), total: records.length };
    }),

  create: (values) =>
    promised(() => {
      const id = newRequestKey();
      writeEntry(id, values);
      return { ...values, id };
    }),

  update: (id, changes, _version, options) =>
    promised(() => {
      const current = readEntry(id);
      if (!current) throw new CrosshatchError('not-found', 'The view is no longer there.');
      checkExpected(undefined, current, options?.expected);
      const record = { ...current, ...changes };
      writeEntry(id, record);
      return record;
    }),

  delete: (id) => promised(() => writeEntry(id, undefined)),

  subscribe(listener) {
    const hearOtherTab = ({ key }: StorageEvent): void => {
      if (key === null || key.startsWith(PREFIX)) listener({});
    };
    listeners.add(listener);
    addEventListener('storage', hearOtherTab);
    return () => {
      listeners.delete(listener);
      removeEventListener('storage', hearOtherTab);
    };
  },
};
