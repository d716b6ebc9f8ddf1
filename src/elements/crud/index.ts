import { define } from '../../core/define.js';
import * as arraySource from '../../data/memory/array-source.js';
import * as buttonMenu from '../context-menu/button-menu.js';
import { XCrud } from './crud.js';
import { menus, writing } from './parts.js';
import { arrays } from './records.js';
import * as writingParts from './writing.js';

arrays.current = arraySource;
menus.current = buttonMenu;
writing.current = writingParts;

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
