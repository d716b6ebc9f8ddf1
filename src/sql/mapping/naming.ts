import { CrosshatchError, describeValue } from '../../base/errors.js';

/** How a column is named after its field. A function is given the field's path. */
export type Naming = 'snake_case' | 'PascalCase' | ((path: string) => string);

const NAMINGS: Record<Extract<Naming, string>, (path: string) => string> = {
  snake_case: (path) =>
    path
      .replace(/([\p{Ll}\d])(\p{Lu})/gu, '$1_$2')
      .replace(/(\p{Lu})(\p{Lu}\p{Ll})/gu, '$1_$2')
      .replaceAll('.', '_')
      .toLowerCase(),
  PascalCase: (path) => path.replace(/(?:^|[._])(.)/gu, (_, first: string) => first.toUpperCase()),
};

/** Returns the function that names the column of a path. */
export function namerOf(naming: Naming | undefined): (path: string) => string {
  if (naming === undefined) return (path) => path;
  if (typeof naming === 'function') return naming;
  if (Object.hasOwn(NAMINGS, naming)) return NAMINGS[naming];
  const known = Object.keys(NAMINGS).map((name) => `"${name}"`);
  throw new CrosshatchError('invalid', `"naming" is ${known.join(', ')} or a function, not ${describeValue(naming)}.`);
}
