import { plainMsg } from '../../i18n/source-messages.js';
import { valueMessages } from '../../i18n/value-messages.js';

export const messages = {
  loading: plainMsg('Loading…', { id: 'grid.loading' }),
  empty: plainMsg('No rows', { id: 'grid.empty' }),
  noMatches: plainMsg('No rows match', { id: 'grid.noMatches' }),
  clearFilters: plainMsg('Clear filters', { id: 'grid.clearFilters' }),
  failed: plainMsg('The rows could not be shown', { id: 'grid.failed' }),
  offline: plainMsg('Check the connection.', { id: 'grid.offline' }),
  retry: plainMsg('Retry', { id: 'grid.retry' }),
  selectionRequired: plainMsg('Select a row', { id: 'grid.selectionRequired' }),
  cellFailed: plainMsg('Error', { id: 'grid.cellFailed' }),
  unprinted: plainMsg('Rows not printed:', { id: 'grid.unprinted' }),
  ...valueMessages,
};
