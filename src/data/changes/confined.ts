import type { Source, SourceChange } from '../sources/source.js';
import { overFeed, tellAll, type Written } from './feed.js';
import { Mailbox } from './mailbox.js';
import { Sieve } from './sieve.js';

const OWN = 'own';

/** All that can be known of the writes behind a change. */
export function writesBehind({ keys }: SourceChange = {}, origin?: string): Written[] {
  return keys?.map((key) => ({ op: 'update', key, origin })) ?? [{ op: 'any' }];
}

/** A source's `subscribe`, for another object to have. */
export function boundSubscribe(source: Source<unknown>): Source<unknown>['subscribe'] {
  return overFeed.has(source.subscribe!) ? source.subscribe : source.subscribe!.bind(source);
}

/** A `subscribe` for `confined` that passes on only those changes of `source` that show in it. */
export function confinedSubscribe(source: Source<unknown>, confined: Source<unknown>): Source<unknown>['subscribe'] {
  const subscribe: Source<unknown>['subscribe'] = (listener) => {
    const sieve = new Sieve({ source: confined, decidedBy: 'unknown' });
    const mailbox = new Mailbox<Written>();
    const stop = source.subscribe!((change) => mailbox.put(writesBehind(change, change?.own ? OWN : undefined)));
    let isEnded = false;

    async function pass(): Promise<void> {
      await sieve.start().catch(() => {});
      for (let writes = await mailbox.take(); writes; writes = await mailbox.take()) {
        const verdict = await sieve.judge(writes).catch(() => ({}));
        if (verdict && !isEnded) tellAll([listener], { own: writes.every(({ origin }) => origin === OWN) });
      }
    }

    void pass();
    return () => {
      isEnded = true;
      mailbox.close();
      stop();
    };
  };
  if (overFeed.has(source.subscribe!)) overFeed.add(subscribe);
  return subscribe;
}
