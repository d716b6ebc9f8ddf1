import { html, type TemplateResult } from 'lit';
import { numberFormat } from '../../i18n/formats.js';
import { wallFormat } from '../../i18n/date-notation.js';
import { renderUnitSelect } from './calendar.js';

export interface Clock {
  hour: number;
  minute: number;
}

/** Draws the lists from which an hour and a minute are picked. */
export function renderClock(locale: string, shown: Clock, onPick: (unit: Partial<Clock>) => void): TemplateResult {
  const hours = Array.from({ length: 24 }, (_, hour) =>
    wallFormat(locale, { hour: 'numeric' }).format(hour * 3_600_000),
  );
  const minutes = Array.from({ length: 60 }, (_, minute) =>
    numberFormat(locale, { minimumIntegerDigits: 2 }).format(minute),
  );
  return html`
    ${renderUnitSelect('hour', locale, hours, shown.hour, (hour) => onPick({ hour }))}
    ${renderUnitSelect('minute', locale, minutes, shown.minute, (minute) => onPick({ minute }))}
  `;
}
