import { msg } from '../../i18n/built-in.js';

export const messages = {
  close: msg('Close {label}', { id: 'tabsheet.close' }),
  scrollBack: msg('Show earlier tabs', { id: 'tabsheet.scrollBack' }),
  scrollForward: msg('Show later tabs', { id: 'tabsheet.scrollForward' }),
  list: msg('All tabs', { id: 'tabsheet.list' }),
  moved: msg('{label} moved to position {position} of {count}', { id: 'tabsheet.moved' }),
  loading: msg('Loading…', { id: 'tabsheet.loading' }),
  failed: msg('This tab could not be loaded.', { id: 'tabsheet.failed' }),
  retry: msg('Try again', { id: 'tabsheet.retry' }),
};
