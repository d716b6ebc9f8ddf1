// Where the name of whoever is writing is kept. A source with a history sets it up, so nothing else needs Node for it.

interface Authors {
  run<Result>(author: string | undefined, work: () => Result): Result;
  getStore(): string | undefined;
}

/** A loader or bundler may make two copies of this module, which must agree. */
const AUTHORS = Symbol.for('crosshatch-ui.authors');
const shared = globalThis as { [AUTHORS]?: Authors };

/** Nothing, in a process that keeps no history. */
export const findAuthors = (): Authors | undefined => shared[AUTHORS];

export function keepAuthorsIn(authors: Authors): Authors {
  shared[AUTHORS] ??= authors;
  return shared[AUTHORS];
}
