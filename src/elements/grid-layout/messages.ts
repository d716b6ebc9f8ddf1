import { msg } from '../../i18n/built-in.js';

export const messages = {
  move: msg('Move or resize {label}', { id: 'gridLayout.move' }),
  keys: msg('Arrow keys move, Shift and arrow keys resize, Escape undoes.', { id: 'gridLayout.keys' }),
  placed: msg('{label}: column {column}, row {row}, width {width}, height {height}', { id: 'gridLayout.placed' }),
  item: msg('item {number}', { id: 'gridLayout.item' }),
};
