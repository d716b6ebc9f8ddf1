import { findAuthors } from '../data/history/authors.js';
import type { Exchange } from './call.js';

/** Runs the writes of a request, which history puts down to its sender. Nothing in the request can name another. */
export async function asAuthor<Result>({ request, settings }: Exchange, work: () => Promise<Result>): Promise<Result> {
  const authors = findAuthors();
  if (!authors) return work();
  const name = await (settings.author ?? settings.caller)?.(request);
  return authors.run(name == null ? undefined : String(name), work);
}
