import { msg } from '../../../../i18n/built-in.js';

export const messages = {
  find: msg('Find', { id: 'grid.find.find' }),
  next: msg('Next match', { id: 'grid.find.next' }),
  previous: msg('Previous match', { id: 'grid.find.previous' }),
  searching: msg('Searching…', { id: 'grid.find.searching' }),
  none: msg('No matches', { id: 'grid.find.none' }),
  position: msg('{position, number} of {count}', { id: 'grid.find.position' }),
  count: msg('Matches: {count}', { id: 'grid.find.count' }),
  cutShort: msg('Only the first {limit, number} rows are searched. Filter the rows to reach others.', {
    id: 'grid.find.cutShort',
  }),
  onlyOpen: msg('Rows inside closed rows are not searched.', { id: 'grid.find.onlyOpen' }),
  tooLong: msg('There is too much text to find.', { id: 'grid.find.tooLong' }),
  failed: msg('The rows could not be searched. {reason}', { id: 'grid.find.failed' }),
};
