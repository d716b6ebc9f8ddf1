import type { Source } from './source.js';

export interface TitleHolder {
  /** Without `records`, any record of the source may have changed. */
  hear(source: Source<unknown>, records?: readonly unknown[]): void;
}

/** Weak, since nothing tells a holder that its element is gone. */
const holders = new Set<WeakRef<TitleHolder>>();
const collected = new FinalizationRegistry<WeakRef<TitleHolder>>((holder) => holders.delete(holder));

export function listenForTitles(holder: TitleHolder): void {
  const reference = new WeakRef(holder);
  holders.add(reference);
  collected.register(holder, reference);
}

/** Tells all that show titles of the newest versions of some records, or that a source is to be read afresh. */
export function announceRecords(source: Source<unknown>, records?: readonly unknown[]): void {
  for (const holder of holders) holder.deref()?.hear(source, records);
}
