import { msg } from '../../../../i18n/built-in.js';

export const messages = {
  unprinted: msg('{count, plural, one {# row is} other {# rows are}} not printed.', { id: 'grid.print.unprinted' }),
  moreUnprinted: msg('There may be more rows than are printed here.', { id: 'grid.print.moreUnprinted' }),
  limit: msg('Most rows in one printout: {limit, number}.', { id: 'grid.print.limit' }),
  notLoaded: msg('Only the rows that were loaded could be printed.', { id: 'grid.print.notLoaded' }),
  untitled: msg('Names that had not been loaded show as “…”. Print again to include them.', {
    id: 'grid.print.untitled',
  }),
};
