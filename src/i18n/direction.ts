const RIGHT_TO_LEFT_SCRIPTS = ['Adlm', 'Arab', 'Hebr', 'Nkoo', 'Rohg', 'Syrc', 'Thaa'];

export const isRightToLeft = (locale: string): boolean =>
  RIGHT_TO_LEFT_SCRIPTS.includes(new Intl.Locale(locale).maximize().script ?? '');

/** Does for a string what `<bdi>` does: it keeps its own direction, and leaves the order of its neighbours alone. */
export const isolate = (text: string): string => text && `\u2068${text}\u2069`;

/** For text that goes into a file, where other programs would show or compare the marks. */
export const withoutIsolates = (text: string): string => text.replace(/[\u2068\u2069]/g, '');
