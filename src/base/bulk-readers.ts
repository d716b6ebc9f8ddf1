import type { Reader } from './paths.js';

type Members = Record<string, unknown> | null | undefined;

/** Up to this many, a pass is quick however it reads them. */
export const MANY_ROWS = 2000;

/**
 * An engine specializes each place in the code for the member that it reads there, and a place that has read several
 * is three times slower from then on. A strict CSP forbids making new code, so there is a stock of places.
 */
const PLACES: ((name: string) => Reader<Members>)[] = [
  (name) => (item) => item?.[name],
  (name) => (item) => item?.[name],
  (name) => (item) => item?.[name],
  (name) => (item) => item?.[name],
  (name) => (item) => item?.[name],
  (name) => (item) => item?.[name],
  (name) => (item) => item?.[name],
  (name) => (item) => item?.[name],
  (name) => (item) => item?.[name],
  (name) => (item) => item?.[name],
  (name) => (item) => item?.[name],
  (name) => (item) => item?.[name],
  (name) => (item) => item?.[name],
  (name) => (item) => item?.[name],
  (name) => (item) => item?.[name],
  (name) => (item) => item?.[name],
  (name) => (item) => item?.[name],
  (name) => (item) => item?.[name],
  (name) => (item) => item?.[name],
  (name) => (item) => item?.[name],
];

const readers = new Map<string, Reader>();

/** The same reader, for a pass over very many items. The first members that are asked for get a faster one. */
export function bulkReader<T>(read: Reader<T>): Reader<T> {
  const { member } = read;
  if (member === undefined) return read;
  if (!readers.has(member) && readers.size < PLACES.length) {
    readers.set(member, Object.assign(PLACES[readers.size](member) as Reader, { member }));
  }
  return readers.get(member) ?? read;
}
