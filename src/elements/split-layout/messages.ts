import { msg } from '../../i18n/built-in.js';

export const messages = {
  divider: msg('Resize panes', { id: 'splitLayout.divider' }),
};
