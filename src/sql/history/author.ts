import { AsyncLocalStorage } from 'node:async_hooks';
import { keepAuthorsIn } from '../../data/history/authors.js';

export const openAuthors = (): ReturnType<typeof keepAuthorsIn> => keepAuthorsIn(new AsyncLocalStorage());

/** Runs `work`, whose writes history puts down to `author`. A handler does this itself for each request. */
export function withAuthor<Result>(author: string | number, work: () => Result): Result {
  return openAuthors().run(String(author), work);
}
