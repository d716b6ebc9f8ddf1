import { msg } from '../../../../i18n/built-in.js';

export const messages = {
  sparkline: msg('From {first} to {last}; lowest {min}, highest {max}', { id: 'grid.sparkline' }),
};
