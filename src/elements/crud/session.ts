import type { Key } from '../../base/keys.js';
import type { XForm } from '../form/index.js';
import type { Conflict } from './conflict.js';
import type { CrudOperation } from './options.js';

/** One record in the form, from its opening to its closing. */
export interface Session {
  operation: CrudOperation;
  key?: Key;
  form: XForm;
  saving?: boolean;
  failure?: { error: unknown };
  conflict?: Conflict;
}
