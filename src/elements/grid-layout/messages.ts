import { msg } from '../../i18n/built-in.js';

export const messages = {
  move: msg('Move or resize {label}', { id: 'gridLayout.move' }),
  keys: msg('Arrow keys move, Shift and arrow keys resize, Escape undoes.', { id: 'gridLayout.keys' }),
  placed: msg('{label}: column {column}, row {row}, width {width}, height {height}', { id: 'gridLayout.placed' }),
  reorder: msg('Move {label}', { id: 'gridLayout.reorder' }),
  reorderKeys: msg('The up and down arrow keys move, Escape undoes.', { id: 'gridLayout.reorderKeys' }),
  reordered: msg('{label}: position {position} of {count}', { id: 'gridLayout.reordered' }),
  item: msg('item {number}', { id: 'gridLayout.item' }),
};
