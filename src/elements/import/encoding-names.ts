/** Few users know the number of a code page, but all know the language of their file. */
const LANGUAGES: Record<string, string[]> = {
  'windows-1252': ['en', 'fr', 'de'],
  macintosh: ['en', 'fr', 'de'],
  'windows-1250': ['pl', 'cs', 'hu'],
  'iso-8859-2': ['pl', 'cs', 'hu'],
  'windows-1251': ['ru', 'uk', 'bg'],
  'koi8-r': ['ru'],
  ibm866: ['ru'],
  'windows-1253': ['el'],
  'iso-8859-7': ['el'],
  'windows-1254': ['tr'],
  'windows-1257': ['lt', 'lv', 'et'],
  'windows-1255': ['he'],
  'windows-1256': ['ar'],
  'windows-874': ['th'],
  shift_jis: ['ja'],
  'euc-jp': ['ja'],
  gb18030: ['zh-Hans'],
  big5: ['zh-Hant'],
  'euc-kr': ['ko'],
};

/** Such as `Shift_JIS (Japanese)`. */
export function encodingName(encoding: string, locale: string): string {
  const name = encoding
    .toUpperCase()
    .replace(/^(WINDOWS|MACINTOSH|SHIFT|BIG)/, (word) => word[0] + word.slice(1).toLowerCase());
  const languages = LANGUAGES[encoding];
  if (!languages) return name;
  const names = new Intl.DisplayNames(locale, { type: 'language' });
  const examples = languages.map((language) => names.of(language)).join(', ');
  return `${name} (${examples}${languages.length > 1 ? '…' : ''})`;
}
