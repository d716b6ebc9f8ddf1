import { createQueue } from '../../../base/queue.js';
import type { RequestOptions } from '../request.js';
import { Channel, headersOf } from './channel.js';

const channels = new Set<Channel>();
const inTurn = createQueue();

async function isSameCaller(one: RequestOptions, other: RequestOptions): Promise<boolean> {
  if (one.fetch !== other.fetch) return false;
  return one.headers === other.headers || (await headersOf(one)) === (await headersOf(other));
}

/** Calls `use` with the channel to a handler that speaks as the caller of `options`. */
export function withChannel(base: string, options: RequestOptions, use: (channel: Channel) => void): Promise<void> {
  return inTurn(async () => {
    for (const open of channels) {
      // It may end while its headers are awaited.
      if (open.base === base && (await isSameCaller(open.options, options)) && channels.has(open)) return use(open);
    }
    const channel: Channel = new Channel(base, options, () => channels.delete(channel));
    channels.add(channel);
    use(channel);
  });
}
