/** The declaration file of each entry, inside `dist/`, by the specifier that imports it. */
export function typeEntries({ name, exports }) {
  const typed = Object.entries(exports).filter(([, target]) => target?.types);
  return Object.fromEntries(typed.map(([path, { types }]) => [path.replace('.', name), types.replace('./dist/', '')]));
}
