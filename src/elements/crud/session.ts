import type { Key } from '../../base/keys.js';
import type { RecordSaver } from '../../data/sources/record-saver.js';
import type { ConflictView } from '../form/conflict-view.js';
import type { XForm } from '../form/index.js';
import type { CrudOperation } from './options.js';

/** One record in the form, from its opening to its closing. */
export interface Session {
  operation: CrudOperation;
  key?: Key;
  form: XForm;
  saver: RecordSaver;
  /** The commit that is under way is to be followed by another new record. */
  addsAnother?: boolean;
  saving?: boolean;
  failure?: { error: unknown };
  conflict?: ConflictView;
}
