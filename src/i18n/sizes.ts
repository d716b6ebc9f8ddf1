const SIZE_UNITS = ['byte', 'kilobyte', 'megabyte', 'gigabyte'];

/** A number of bytes in the unit that suits it: `1.5 MB`. */
export function sizeText(bytes: number, locale?: string): string {
  const power = Math.min(Math.floor((bytes.toFixed().length - 1) / 3), SIZE_UNITS.length - 1);
  return (bytes / 1000 ** power).toLocaleString(locale, {
    style: 'unit',
    unit: SIZE_UNITS[power],
    unitDisplay: power ? 'short' : 'long',
    maximumFractionDigits: 1,
  });
}
