import { msg } from '../../i18n/built-in.js';

export const messages = {
  loading: msg('Loading…', { id: 'grid.loading' }),
  empty: msg('No rows', { id: 'grid.empty' }),
  noMatches: msg('No rows match', { id: 'grid.noMatches' }),
  clearFilters: msg('Clear filters', { id: 'grid.clearFilters' }),
  failed: msg('The rows could not be shown', { id: 'grid.failed' }),
  retry: msg('Retry', { id: 'grid.retry' }),
  cellFailed: msg('Error', { id: 'grid.cellFailed' }),
  yes: msg('Yes', { id: 'grid.yes' }),
  no: msg('No', { id: 'grid.no' }),
};
