// A process that locks each folder that it is sent, and answers with how that went.
import { lockFolder } from '../../src/sql/folder-lock.js';

process.on('message', (folder: string) => {
  lockFolder(folder).then(
    () => process.send('locked'),
    (error) => process.send(error.code),
  );
});
process.send('ready');
