import { CrosshatchError } from '../../base/errors.js';
import { t } from '../../i18n/translate.js';
import { messages } from '../table/messages.js';

const SAMPLE_LENGTH = 4096;

/** Throws if the text is what decoding makes of a workbook, a picture or the like. */
export function refuseBinary(text: string, locale?: string): void {
  const head = text.slice(0, SAMPLE_LENGTH);
  /* eslint-disable no-control-regex -- Control characters are what is looked for. */
  const isWorkbook = /^PK\x03\x04|^.{1,4}\x11.{1,3}[\x1a\x1c]/.test(head);
  const controls = head.match(/[\0-\x08\x0e-\x19]/g)?.length ?? 0;
  /* eslint-enable no-control-regex */
  if (isWorkbook || head.startsWith('%PDF-') || controls > 1 + head.length / 50) {
    throw new CrosshatchError('unsupported', t(isWorkbook ? messages.workbook : messages.binary, {}, locale));
  }
}
