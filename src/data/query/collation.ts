export type Comparator<T> = (a: T, b: T) => number;

const comparators = new Map<string | undefined, Comparator<string>>();

/** The order of text in a locale: that of `Intl.Collator`, with numbers in natural order. */
export function textComparator(locale?: string): Comparator<string> {
  let comparator = comparators.get(locale);
  if (!comparator) {
    // A server meets whatever locales its callers name.
    if (comparators.size > 50) comparators.clear();
    const { compare } = new Intl.Collator(locale, { numeric: true });
    comparator = (a, b) => (a === b ? 0 : compare(a, b));
    comparators.set(locale, comparator);
  }
  return comparator;
}
