// The words for periods, ranges and figures, which the grid's groups, pivots and charts share.
import { isEmpty } from '../../base/values.js';
import { rangeEnd } from '../../data/pivot/buckets.js';
import type { Dimension, Period } from '../../data/pivot/query.js';
import { figureMessages as messages } from './messages.js';
import { dateFormat, numberFormat, valueFormatter, type Formatter, type ValueFormat } from '../formats.js';
import { t } from '../translate.js';

const WEEK_END_MS = 6 * 86_400_000;

const PERIOD_FORMATS: Record<Exclude<Period, 'quarter'>, Intl.DateTimeFormatOptions> = {
  year: { year: 'numeric' },
  month: { year: 'numeric', month: 'short' },
  week: { year: 'numeric', month: 'short', day: 'numeric' },
  day: { dateStyle: 'medium' },
};

function periodFormatter(period: Period, locale: string): Formatter {
  if (period === 'quarter') {
    const digits = numberFormat(locale, { useGrouping: false });
    return (start) => {
      const [year, month] = String(start).split('-').map(Number);
      const params = { quarter: digits.format(Math.ceil(month / 3)), year: digits.format(year) };
      return t(messages.quarterOfYear, params, locale);
    };
  }
  // The periods are those of the Gregorian calendar, whichever the locale has.
  const format = dateFormat(locale, { ...PERIOD_FORMATS[period], calendar: 'gregory', timeZone: 'UTC' });
  return (start) => {
    const instant = Date.parse(String(start));
    return period === 'week' ? format.formatRange(instant, instant + WEEK_END_MS) : format.format(instant);
  };
}

function rangeFormatter(size: number, look: ValueFormat, locale: string): Formatter {
  // The ends are round numbers, which need none of the decimal places that the values have.
  const format = { minimumFractionDigits: 0, maximumFractionDigits: 6 };
  const show = valueFormatter({ ...look, type: 'number', scale: undefined, format }, locale);
  const isWhole = look.type === 'integer' && Number.isInteger(size);
  return (start) => {
    const from = show(start);
    if (isWhole && size === 1) return from;
    const to = show(rangeEnd(start as string | number, isWhole ? size - 1 : size));
    return t(isWhole ? messages.range : messages.openRange, { from, to }, locale);
  };
}

/** Makes the function that names a dimension's groups by their values. `look` may be the field. */
export function groupFormatter({ by }: Pick<Dimension, 'by'>, look: ValueFormat, locale: string): Formatter {
  let format = valueFormatter(look, locale);
  if (typeof by === 'number') format = rangeFormatter(by, look, locale);
  else if (by) format = periodFormatter(by, locale);
  return (value) => (isEmpty(value) ? t(messages.blank, {}, locale) : format(value));
}

/** A field's label, with the period that it is grouped by. */
export function dimensionLabel({ by }: Pick<Dimension, 'by'>, field: string, locale: string): string {
  if (typeof by !== 'string') return field;
  return t(messages.byPeriod, { field, period: t(messages[by], {}, locale) }, locale);
}
