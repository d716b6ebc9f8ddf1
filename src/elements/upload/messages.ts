import { msg } from '../../i18n/built-in.js';

export const messages = {
  chooseOne: msg('Choose a file', { id: 'upload.chooseOne' }),
  chooseMany: msg('Choose files', { id: 'upload.chooseMany' }),
  drop: msg('or drop or paste here', { id: 'upload.drop' }),
  noPreview: msg('No preview', { id: 'upload.noPreview' }),
  start: msg('Upload', { id: 'upload.start' }),
  cancel: msg('Cancel {name}', { id: 'upload.cancel' }),
  retry: msg('Retry {name}', { id: 'upload.retry' }),
  remove: msg('Remove {name}', { id: 'upload.remove' }),
  waiting: msg('Waiting', { id: 'upload.waiting' }),
  progress: msg('{done} of {total}', { id: 'upload.progress' }),
  done: msg('Done', { id: 'upload.done' }),
  cancelled: msg('Cancelled', { id: 'upload.cancelled' }),
  mayHaveArrived: msg('The file may have arrived.', { id: 'upload.mayHaveArrived' }),
  failed: msg('Failed: {reason}', { id: 'upload.failed' }),
  folder: msg('This is a folder. Choose the files in it.', { id: 'upload.folder' }),
  maxFiles: msg('{max, plural, one {Only # file can be added.} other {Only # files can be added.}}', {
    id: 'upload.maxFiles',
  }),
  download: msg('Download', { id: 'upload.download' }),
};
