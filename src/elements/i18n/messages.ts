import { msg } from '../../i18n/built-in.js';

export const messages = {
  label: msg('Language', { id: 'locale.label' }),
  failed: msg('{language} could not be loaded.', { id: 'locale.failed' }),
  retry: msg('Try again', { id: 'locale.retry' }),
};
