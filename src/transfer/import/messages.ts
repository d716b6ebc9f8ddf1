import { msg } from '../../i18n/built-in.js';

export const messages = {
  stampColumn: msg('Record stamp (do not edit)', { id: 'import.stampColumn' }),
  lineColumn: msg('Import line', { id: 'import.lineColumn' }),
  reasonColumn: msg('Import error', { id: 'import.reasonColumn' }),

  ambiguousTitle: msg('More than one record has this name.', { id: 'import.ambiguousTitle' }),
  noMatch: msg('No record matches this row.', { id: 'import.noMatch' }),
  manyMatches: msg('More than one record matches this row.', { id: 'import.manyMatches' }),
  sameRecord: msg('Line {line} is for the same record.', { id: 'import.sameRecord' }),
  sameStamp: msg('Line {line} has the same stamp. To add a row as a new record, clear its stamp.', {
    id: 'import.sameStamp',
  }),
  damagedStamp: msg('The stamp is damaged, or is for another kind of record.', { id: 'import.damagedStamp' }),
  deleted: msg('The record was deleted since the export. To add it again, clear its stamp.', { id: 'import.deleted' }),
  conflict: msg('Someone else changed this in the meantime.', { id: 'import.conflict' }),
  needsRounds: msg('This record is new in the same file, so the import cannot be all or nothing.', {
    id: 'import.needsRounds',
  }),
  notReached: msg('The import was stopped before this row.', { id: 'import.notReached' }),
  unanswered: msg('No answer came, so this row may have been stored. Check before you import it again.', {
    id: 'import.unanswered',
  }),

  existing: msg(
    '{count, plural, one {# row looks like a record that is already there.} other {# rows look like records that are already there.}}',
    { id: 'import.existing' },
  ),
  conflicts: msg(
    '{count, plural, one {# row changes what someone else changed since the export.} other {# rows change what someone else changed since the export.}}',
    { id: 'import.conflicts' },
  ),
  unstamped: msg(
    'The file does not show what the records held when it was made, so it may undo newer changes. Check the old values.',
    { id: 'import.unstamped' },
  ),
  unchecked: msg('The stored records could not be searched, so some of these rows may be there already. {reason}', {
    id: 'import.unchecked',
  }),
  unmapped: msg('Choose a column for: {fields}', { id: 'import.unmapped' }),
  ignored: msg('These columns are left out: {columns}', { id: 'import.ignored' }),
};
