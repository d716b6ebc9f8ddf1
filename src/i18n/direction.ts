// Firefox has no Intl.Locale.getTextInfo(), so the direction is read off the script.
const RIGHT_TO_LEFT = /^(Adlm|Arab|Aran|Hebr|Mand|Mend|Nkoo|Rohg|Samr|Syrc|Thaa|Yezi)$/;

export function directionOf(locale: string): 'ltr' | 'rtl' {
  return RIGHT_TO_LEFT.test(new Intl.Locale(locale).maximize().script ?? '') ? 'rtl' : 'ltr';
}

const RIGHT_TO_LEFT_LETTER = /(?=\p{L})[\u0590-\u08ff\ufb1d-\ufefc]/u;
const OTHER_LETTER = /(?=\p{L})[^\u0590-\u08ff\ufb1d-\ufefc]/u;
const LETTERS_AT_BOTH_ENDS = /^\p{L}(.*\p{L})?$/su;

/** Does for a string what `<bdi>` does: it keeps its own direction, and leaves the order of its neighbours alone. */
const isolate = (text: string): string => text && `\u2068${text}\u2069`;

/** A value as part of a right-to-left sentence. */
export const isolateValue = (value: string): string =>
  RIGHT_TO_LEFT_LETTER.test(value) && !OTHER_LETTER.test(value) ? value : isolate(value);

/** An untranslated message on a right-to-left page, which would move the signs and figures at its ends. */
export const isolateMessage = (text: string): string => (LETTERS_AT_BOTH_ENDS.test(text) ? text : isolate(text));

/** For text that goes into a file, where other programs would show or compare the marks. */
export const withoutIsolates = (text: string): string => text.replace(/[\u2068\u2069]/g, '');
