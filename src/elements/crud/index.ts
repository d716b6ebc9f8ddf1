import { define } from '../../core/define.js';
import '../dialog/index.js';
import '../fields/index.js';
import '../form/index.js';
import '../grid/index.js';
import '../split-layout/index.js';
import { XCrud } from './crud.js';

define('x-crud', XCrud);

export { XCrud };
export type { CrudCaption } from './messages.js';
export type {
  CrudAction,
  CrudBeforeBulkEditDetail,
  CrudBeforeDeleteDetail,
  CrudBeforeSaveDetail,
  CrudBulkEditDetail,
  CrudDeleteDetail,
  CrudFields,
  CrudImportDetail,
  CrudLayout,
  CrudOpenDetail,
  CrudOperation,
  CrudParts,
  CrudSaveDetail,
  CrudSelectionDetail,
} from './options.js';

declare global {
  interface HTMLElementTagNameMap {
    // eslint-disable-next-line @typescript-eslint/no-explicit-any -- An element found by its tag takes records of any type.
    'x-crud': XCrud<any>;
  }
}
