const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
/** A double holds any decimal of 15 digits. */
const LONG_NUMBER = /[\d.]{16}/;

/** JSON text, with each number replaced that `JSON.parse` may round. */
export function replaceLongNumbers(json: string, replace: (digits: string) => string): string {
  if (!LONG_NUMBER.test(json)) return json;
  return json.replace(TOKEN, (token) => (token[0] !== '"' && LONG_NUMBER.test(token) ? replace(token) : token));
}
