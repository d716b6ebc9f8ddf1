// What a CRUD needs only once a record is opened, changed or deleted.
import '../fields/index.js';
import '../form/index.js';

export { BulkWriter } from '../../data/sources/bulk-writer.js';
export { mayBeStored, RecordSaver } from '../../data/sources/record-saver.js';
export { confirmDialog, notify } from '../dialog/index.js';
export { duplicateOf } from './duplicate.js';
export { Saver } from './saver.js';
