export type Comparator<T> = (a: T, b: T) => number;

const NON_ASCII_DIGIT = /[^\P{Nd}0-9]/u;

const comparators = new Map<string | undefined, Comparator<string>>();

/** The order of text in a locale: that of `Intl.Collator`, with numbers in natural order. */
export function textComparator(locale?: string): Comparator<string> {
  let comparator = comparators.get(locale);
  if (!comparator) {
    // A server meets whatever locales its callers name.
    if (comparators.size > 50) comparators.clear();
    const { compare } = new Intl.Collator(locale, { numeric: true });
    comparator = (a, b) => {
      if (a === b) return 0;
      // ICU skips what two texts start with, and in most locales stops inside a number of such digits: Arabic 19 would
      // follow 100. A character that it ignores keeps it from skipping.
      return compare(NON_ASCII_DIGIT.test(a) || NON_ASCII_DIGIT.test(b) ? `\0${a}` : a, b);
    };
    comparators.set(locale, comparator);
  }
  return comparator;
}
