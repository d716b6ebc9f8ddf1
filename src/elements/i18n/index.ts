import { define } from '../../core/define.js';
import { XLocaleSelect } from './locale-select.js';
import { XText } from './text.js';

define('x-locale-select', XLocaleSelect);
define('x-text', XText);

declare global {
  interface HTMLElementTagNameMap {
    'x-locale-select': XLocaleSelect;
    'x-text': XText;
  }
}

export { XLocaleSelect, XText };
export type { LocaleChangeDetail } from './locale-select.js';
export { MessageController } from '../../core/message-controller.js';
export { getLocale, setLocale } from '../../core/set-locale.js';
export { translateDom } from '../../core/translate-dom.js';
export { translated } from '../../core/translated.js';
export { describeError } from '../../i18n/describe-error.js';
export { fieldLabel } from '../../i18n/labels.js';
export type { MessageRecord } from '../../i18n/message-records.js';
export { messageStore, type MessageEdits } from '../../i18n/message-store.js';
export { parseProperties } from '../../i18n/properties.js';
export {
  addMessages,
  addTranslator,
  availableLocales,
  loadLocale,
  setDefaultLocale,
  type MessageLoader,
  type Messages,
} from '../../i18n/registry.js';
export { findMessage, t, type MessageParams, type Translator } from '../../i18n/translate.js';
