import { msg } from '../../../../i18n/built-in.js';

export const messages = {
  handle: msg('Move row', { id: 'grid.drag.handle' }),
  rows: msg('{count, plural, one {# row} other {# rows}}', { id: 'grid.drag.rows' }),
  row: msg('row {position}', { id: 'grid.drag.row' }),
  above: msg('above {row}', { id: 'grid.drag.above' }),
  below: msg('below {row}', { id: 'grid.drag.below' }),
  'on-top': msg('on {row}', { id: 'grid.drag.onTop' }),
  empty: msg('at the end', { id: 'grid.drag.atEnd' }),
  grid: msg('the table', { id: 'grid.drag.grid' }),
};
