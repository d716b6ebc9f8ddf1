// Runs of letters that a language sorts as one, the way Czech "ch" follows "h". `Intl` does not list them.

const WITHOUT_ANY = 'ar bg ca de el en es et fi fr he hi id it ja ko lt lv ms nl pl pt ro ru sl sv tr uk vi'.split(' ');

/** By language: the first two letters of each. */
export const CONTRACTIONS: Record<string, string[] | undefined> = {
  ...Object.fromEntries(WITHOUT_ANY.map((language) => [language, []])),
  cs: ['ch'],
  da: ['aa'],
  hr: ['dz', 'lj', 'nj'],
  hu: ['cs', 'dz', 'gy', 'ly', 'ny', 'sz', 'ty', 'zs'],
  nb: ['aa'],
  nn: ['aa'],
  no: ['aa'],
  sk: ['ch'],
  zh: ['沈阳', '藏文', '重庆'],
};

/** Finds where a contraction may start. The first letter may be doubled, and the second may have an accent. */
function patternOf([first, second]: string): string {
  return `${first}+[${second}\\x80-\\uffff]`;
}

/** What finds the contractions of a resolved locale: `null` if it has none, and `undefined` if they are not known. */
export function contractionsOf(locale: string): RegExp | null | undefined {
  const language = /^([a-z]+)(-Han[st])?(-[A-Z]{2}|-\d{3})?$/.exec(locale)?.[1];
  const pairs = language === undefined ? undefined : CONTRACTIONS[language];
  return pairs && (pairs.length > 0 ? new RegExp(pairs.map(patternOf).join('|'), 'i') : null);
}
