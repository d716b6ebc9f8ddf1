import { readPath } from '../../base/paths.js';
import { isSame } from '../../base/values.js';
import { rightsOf } from './rights.js';
import type { Source } from './source.js';
import type { Values } from './writes.js';

/** After this long, the write itself will find out. */
const PATIENCE_MS = 3000;

/** Finds the values that would put a record out of the user's reach, before they are sent. */
export class ValueCheck {
  /** The latest question that found nothing wrong. A form checks its draft each time that a field is left. */
  #passed?: unknown[];

  /** Returns the names of the fields whose values are refused. If the source cannot say, there are none. */
  async refusedIn(source: Source<unknown>, write: 'create' | 'update', values: Values): Promise<string[]> {
    const { known } = rightsOf(source);
    const listed = known?.refusedValues?.[write] ?? {};
    const names = Object.keys(listed).filter((name) => readPath(values, name) !== undefined);
    const open = names.filter((name) => listed[name].length === 0);
    const asked = Object.fromEntries(open.map((name) => [name, values[name]]));
    const question = [known, write, asked];
    const isDue = open.length > 0 && !isSame(question, this.#passed);
    const answer = isDue
      ? await source.permissions!({ values: asked }, { signal: AbortSignal.timeout(PATIENCE_MS) }).catch(() => {})
      : undefined;
    const refusedOnAsking = open.filter((name) => answer?.refusedValues?.[write]?.[name]?.length);
    if (refusedOnAsking.length === 0) this.#passed = question;
    return [...names.filter((name) => listed[name].includes(values[name])), ...refusedOnAsking];
  }
}
