import type { Key } from '../../../base/keys.js';
import { isUnknownOutcome } from '../../sources/outcomes.js';
import type { SourceChange } from '../../sources/source.js';
import type { RequestOptions } from '../request.js';
import type { Channel } from './channel.js';
import { PAGE_PARAMETER } from './wire.js';

/** Joins a REST source to its page's connection, which is loaded when someone first subscribes. */
export class LiveLink {
  readonly #base: string;
  readonly #model: string;
  readonly #options: RequestOptions;
  #channel?: Channel;

  constructor(base: string, model: string, { headers, fetch, timeout }: RequestOptions) {
    this.#base = base;
    this.#model = model;
    this.#options = { headers, fetch, timeout };
  }

  readonly subscribe = (listener: (change: SourceChange) => void): (() => void) => {
    let isEnded = false;
    let stop: (() => void) | undefined;
    const join = (channel: Channel): void => {
      this.#channel = channel;
      stop = channel.add(this.#model, (change) => listener(change));
      if (isEnded) stop();
    };
    import('./channels.js')
      .then(({ withChannel }) => withChannel(this.#base, this.#options, join))
      .catch((error: unknown) => console.error(error));
    return () => {
      isEnded = true;
      stop?.();
    };
  };

  /** Makes a write as this page, which hears of it here at once, and so need not hear of it from the server. */
  async write<Answer>(
    url: string,
    send: (url: string) => Promise<Answer>,
    keysOf: (answer: Answer) => (Key | undefined)[],
  ): Promise<Answer> {
    const channel = this.#channel;
    if (!channel) return send(url);
    try {
      const answer = await send(`${url}${url.includes('?') ? '&' : '?'}${PAGE_PARAMETER}=${channel.id}`);
      const keys = keysOf(answer);
      const areKnown = keys.every((key) => key !== undefined);
      if (keys.length > 0) channel.tell(this.#model, { keys: areKnown ? keys : undefined, own: true });
      return answer;
    } catch (error) {
      if (isUnknownOutcome(error)) {
        channel.hasUnsureWrite = true;
        channel.tell(this.#model, {});
      }
      throw error;
    }
  }
}
