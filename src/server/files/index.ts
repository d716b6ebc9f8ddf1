export type { DownloadChunk, DownloadContent, DownloadOutput } from '../../base/content-stream.js';
export { receiveUpload, type ReceivedFile, type ReceivedUpload, type UploadLimits } from './receive-upload.js';
export { diskBuffer, memoryBuffer, type IncomingFile, type UploadReceiver } from './receivers.js';
export { streamDownload, type StreamDownloadOptions } from './stream-download.js';
