import type { CrosshatchElement } from '../../core/element.js';
import type { MessageParams } from '../../i18n/translate.js';
import type { CrudCaption } from './messages.js';
import type { CrudOperation } from './options.js';
import type { Records } from './records.js';

/** What every part of a CRUD needs from it. */
export interface CrudHost extends CrosshatchElement {
  readonly records: Records;
  caption(name: CrudCaption, params?: MessageParams): string;
  /** Whether an operation is both supplied and switched on. */
  offers(operation: CrudOperation): boolean;
  titleOf(record: unknown): string;
}
