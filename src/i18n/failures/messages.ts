import { msg } from '../built-in.js';

export const messages = {
  noAnswer: msg('There was no answer in time.', { id: 'form.noAnswer' }),
  unreachable: msg('The server cannot be reached. Check the connection, and try again.', { id: 'failure.unreachable' }),
  unanswered: msg('No answer came from the server.', { id: 'failure.unanswered' }),
  unreadable: msg('The answer from the server cannot be read. Check the connection, and try again.', {
    id: 'failure.unreadable',
  }),
  interrupted: msg('The transfer was interrupted. Try again.', { id: 'failure.interrupted' }),
  server: msg('Something went wrong on the server. Try again later.', { id: 'failure.server' }),
  status: msg('The server answered with error {status}.', { id: 'failure.status' }),
  busy: msg('The server is busy. Try again in a moment.', { id: 'failure.busy' }),
  database: msg('The database did not answer. Try again in a moment.', { id: 'failure.database' }),
  loggedOut: msg('You may have to log in again.', { id: 'failure.loggedOut' }),
  wrongLogin: msg('The name or password is wrong.', { id: 'failure.wrongLogin' }),
  mayNotRead: msg('You do not have permission to see this.', { id: 'failure.mayNotRead' }),
  forbidden: msg('You do not have permission to do this.', { id: 'failure.forbidden' }),
  outOfScope: msg('You do not have permission to save a record with these values.', { id: 'failure.outOfScope' }),
  notFound: msg('It was not found. It may have been moved or deleted.', { id: 'failure.notFound' }),
  changed: msg('The record was changed by someone else.', { id: 'failure.changed' }),
  rowsChanged: msg('The rows have changed meanwhile. Check them, and try again.', { id: 'failure.rowsChanged' }),
  inUse: msg('A record cannot be deleted while other records refer to it. Change or delete them first.', {
    id: 'failure.inUse',
  }),
  refused: msg('Some values were not accepted.', { id: 'failure.refused' }),
  repeated: msg('This change was sent before, and may have been stored. Check the records.', {
    id: 'failure.repeated',
  }),
  notSent: msg('The work was stopped before this change was made.', { id: 'failure.notSent' }),
  badQuery: msg('The filter, sort or grouping does not fit these records. Change it or clear it.', {
    id: 'failure.badQuery',
  }),
  unknownField: msg('A field that is asked for does not exist. Clear the filter and the sort, or reload the page.', {
    id: 'failure.unknownField',
  }),
  unsupported: msg('This is not possible with these records.', { id: 'failure.unsupported' }),
  noTotals: msg('The server cannot aggregate these records.', { id: 'failure.noTotals' }),
  stopped: msg('A part of the application is not running.', { id: 'failure.stopped' }),
  storage: msg('The browser’s storage cannot be used.', { id: 'failure.storage' }),
  storageFull: msg('The browser’s storage is full. Delete some records or files, or free space on the device.', {
    id: 'failure.storageFull',
  }),
  tooLarge: msg('It is too large for the server.', { id: 'failure.tooLarge' }),
  maxSize: msg('It is over the limit of {size}.', { id: 'failure.maxSize' }),
  maxFiles: msg('There are too many files. The limit is {max}.', { id: 'failure.maxFiles' }),
  maxRecords: msg('There are too many records for this. The limit is {max}.', { id: 'failure.maxRecords' }),
  maxToQuery: msg('More than {max} records cannot be filtered or sorted in this way. Narrow the list.', {
    id: 'failure.maxToQuery',
  }),
  maxGroups: msg('There are more than {max} groups. Group by a column with fewer values.', { id: 'failure.maxGroups' }),
  maxInGroup: msg('A group of more than {max} rows cannot be selected. Filter by its value, and select all.', {
    id: 'failure.maxInGroup',
  }),
  maxValues: msg('A field has too many different values. The limit is {max}. Filter the records.', {
    id: 'failure.maxValues',
  }),
  maxFields: msg('Too many fields are chosen. The limit is {max}.', { id: 'failure.maxFields' }),
  maxConditions: msg('The filter has too many conditions. The limit is {max}.', { id: 'failure.maxConditions' }),
  maxDepth: msg('The filter has too many levels. The limit is {max}.', { id: 'failure.maxDepth' }),
  maxWords: msg('A search can have at most {max} words and {length} characters.', { id: 'failure.maxWords' }),
  maxAttempts: msg('Too many attempts. Try again in {max} s.', { id: 'failure.maxAttempts' }),
  maxSheetRows: msg('A workbook holds at most {max} rows. Export as CSV instead.', { id: 'failure.maxSheetRows' }),
  maxSheetColumns: msg('A workbook holds at most {max} columns. Export as CSV instead.', {
    id: 'failure.maxSheetColumns',
  }),
  maxSheetText: msg('A workbook holds at most {max} characters in a cell. Export as CSV instead.', {
    id: 'failure.maxSheetText',
  }),
};
