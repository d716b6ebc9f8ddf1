import { msg } from '../../../../i18n/built-in.js';

export const messages = {
  sorted: msg('Sorted by {columns}', { id: 'grid.announce.sorted' }),
  asc: msg('{column}, ascending', { id: 'grid.announce.ascending' }),
  desc: msg('{column}, descending', { id: 'grid.announce.descending' }),
  unsorted: msg('Not sorted', { id: 'grid.announce.unsorted' }),
  selected: msg('{count, plural, =0 {No rows selected} one {# row selected} other {# rows selected}}', {
    id: 'grid.announce.selected',
  }),
  selectionChanged: msg('Selection changed', { id: 'grid.announce.selectionChanged' }),
  changed: msg('{column} changed to {value}', { id: 'grid.announce.changed' }),
  cleared: msg('{column} cleared', { id: 'grid.announce.cleared' }),
};
