import { CrosshatchError, describeValue } from '../../base/errors.js';
import { addPrefix } from '../../core/define.js';

const PREFIX = /^[a-z][a-z\d]*(-[a-z\d]+)*-?$/;
/** Where crosshatch.loader.js listens, if it is on the page. */
const LOADER = Symbol.for('crosshatch-ui/loader');

/**
 * Registers the elements under a further prefix: after `registerPrefix('ch')`, `<ch-grid>` is an `<x-grid>`. This
 * includes the elements that load later.
 *
 * @remarks
 * The `x-` tags go on working, and the elements use those inside themselves. Events, CSS properties and `data-x-`
 * attributes keep their names. A tag that another library has registered is left to it, with a warning.
 */
export function registerPrefix(prefix: string): void {
  if (typeof prefix !== 'string' || !PREFIX.test(prefix)) {
    const cure = 'Use lower-case letters, digits and hyphens, and start with a letter, as in "ch".';
    throw new CrosshatchError('invalid', `${describeValue(prefix)} cannot be the prefix of a tag. ${cure}`);
  }
  const start = prefix.replace(/-?$/, '-');
  addPrefix(start);
  (globalThis as { [LOADER]?: { watchPrefix(prefix: string): void } })[LOADER]?.watchPrefix(start);
}
