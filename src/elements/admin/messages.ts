import { msg } from '../../i18n/built-in.js';

export const messages = {
  loading: msg('Loading…', { id: 'admin.loading' }),
  failed: msg('The application could not be loaded.', { id: 'admin.failed' }),
  retry: msg('Try again', { id: 'crud.retry' }),
  empty: msg('There are no tables to show.', { id: 'admin.empty' }),
  emptyHint: msg('The database is empty, or you may not read any of it.', { id: 'admin.emptyHint' }),
  unknown: msg('There is no page at this address.', { id: 'admin.unknown' }),
  ignored: msg('The list ignores these parts of the address, which do not fit its fields: {parts}', {
    id: 'admin.ignored',
  }),
  home: msg('Go to the first page', { id: 'admin.home' }),
  pivot: msg('Pivot table', { id: 'pivot.label' }),
  list: msg('List', { id: 'admin.list' }),
  pivotFiltered: msg('Only the records that match the search and filters of the list are counted.', {
    id: 'admin.pivotFiltered',
  }),
  readOnly: msg('Read-only', { id: 'admin.readOnly' }),
  pairs: msg('Link tables', { id: 'admin.pairs' }),
  related: msg('Related records', { id: 'admin.related' }),
};
