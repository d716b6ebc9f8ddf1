import { define } from '../../core/define.js';
import { XDownloadButton } from './download-button.js';
import { XPictureField } from './picture-field.js';
import { XUploadField } from './upload-field.js';
import { XUpload } from './upload.js';

define('x-download-button', XDownloadButton);
define('x-picture-field', XPictureField);
define('x-upload-field', XUploadField);
define('x-upload', XUpload);

declare global {
  interface HTMLElementTagNameMap {
    'x-download-button': XDownloadButton;
    'x-picture-field': XPictureField;
    'x-upload-field': XUploadField;
    'x-upload': XUpload;
  }
}

export { XDownloadButton, XPictureField, XUpload, XUploadField };
export type { DownloadContent, DownloadOutput } from '../../base/content-stream.js';
export { download, type DownloadOptions, type DownloadProgress } from '../../transfer/download.js';
export type { OutgoingFile, UploadHandler } from '../../transfer/send.js';
export type { UploadEntry } from '../../transfer/upload-queue.js';
export type { DownloadEndDetail, DownloadProgressDetail } from './download-button.js';
export type { UploadFieldFile } from './upload-field.js';
export type { BeforeUploadDetail, UploadDetail } from './upload.js';
