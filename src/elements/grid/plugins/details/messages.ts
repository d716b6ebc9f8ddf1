import { msg } from '../../../../i18n/built-in.js';

export const messages = {
  details: msg('Details', { id: 'grid.details' }),
};
