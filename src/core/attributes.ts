/** Reads an attribute that lists paths or names, with spaces or commas between them. */
export const toWords = (text: string | null): string[] | undefined =>
  text === null ? undefined : (text.match(/[^\s,]+/g) ?? []);
