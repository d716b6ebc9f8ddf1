import { isKey } from '../../base/keys.js';
import { fromJson, isRecord } from '../../base/values.js';
import type { LiveBroker } from '../../data/changes/broker.js';
import { feedOf, type Written } from '../../data/changes/feed.js';
import type { Served } from '../routes.js';
import { pause } from './pause.js';

const FORMAT_VERSION = 1;
/** PostgreSQL takes under 8,000. */
const MAX_MESSAGE_BYTES = 7900;
const MAX_UNSENT = 2000;
const RETRY_MS = 1000;
const UNKNOWN: Written[] = [{ op: 'any' }];
const OPS: readonly unknown[] = ['create', 'update', 'delete', 'any'];

const bytesIn = (value: unknown): number => new TextEncoder().encode(JSON.stringify(value)).length;
const topicOf = (source: Served): string => `${source.model.name} ${feedOf(source)?.place ?? ''}`;

/** Anyone who can reach the broker can send it anything. */
function isWritten(given: unknown): given is Written {
  if (!isRecord(given) || !OPS.includes(given.op)) return false;
  const { key, paths = [] } = given;
  return (key === undefined || isKey(key)) && Array.isArray(paths) && paths.every((path) => typeof path === 'string');
}

function parsed(message: string): Record<string, unknown> | undefined {
  const value = fromJson(message);
  return isRecord(value) && value.version === FORMAT_VERSION ? value : undefined;
}

/** Passes the writes of some sources through a broker, to and from the other processes that serve them. */
export class Relay {
  readonly sources: Served[] = [];

  readonly #id = crypto.randomUUID();
  readonly #broker: LiveBroker;
  readonly #onWrites: (source: Served, writes: Written[]) => void;
  #unsent: string[] = [];
  #isSending = false;
  #listening?: Promise<() => void>;

  constructor(broker: LiveBroker, onWrites: (source: Served, writes: Written[]) => void) {
    this.#broker = broker;
    this.#onWrites = onWrites;
  }

  async listen(): Promise<void> {
    const onGap = (): void => this.sources.forEach((source) => this.#onWrites(source, UNKNOWN));
    this.#listening ??= this.#broker.subscribe((message) => this.#receive(message), onGap);
    const listening = this.#listening;
    try {
      await listening;
    } catch (error) {
      if (this.#listening === listening) this.#listening = undefined;
      throw error;
    }
  }

  stopListening(): void {
    this.#listening?.then((stop) => stop()).catch(() => {});
    this.#listening = undefined;
  }

  send(source: Served, writes: Written[]): void {
    this.#unsent.push(...this.#messagesFor(source, writes));
    if (this.#unsent.length > MAX_UNSENT) {
      this.#unsent = this.sources.flatMap((each) => this.#messagesFor(each, UNKNOWN));
    }
    if (!this.#isSending) void this.#sendAll();
  }

  /** A message that fails is sent again, since one that comes twice costs only a read. */
  async #sendAll(): Promise<void> {
    this.#isSending = true;
    let hasFailed = false;
    for (let message = this.#unsent.shift(); message; message = this.#unsent.shift()) {
      try {
        await this.#broker.publish(message);
      } catch (cause) {
        if (!hasFailed) console.error(new Error('Other processes cannot be told of writes. Trying again.', { cause }));
        hasFailed = true;
        this.#unsent.unshift(message);
        await pause(RETRY_MS);
      }
    }
    this.#isSending = false;
  }

  #messagesFor(source: Served, writes: Written[]): string[] {
    const envelope = { version: FORMAT_VERSION, from: this.#id, topic: topicOf(source), writes: [] };
    const room = MAX_MESSAGE_BYTES - bytesIn(envelope);
    const lots: Written[][] = [];
    let left = 0;
    for (const write of writes) {
      const fitting = [write, { ...write, paths: undefined }].find((each) => bytesIn(each) < room) ?? UNKNOWN[0];
      const size = bytesIn(fitting) + 1;
      if (size > left) {
        lots.push([]);
        left = room;
      }
      lots.at(-1)!.push(fitting);
      left -= size;
    }
    return lots.map((lot) => JSON.stringify({ ...envelope, writes: lot }));
  }

  #receive(text: string): void {
    const message = parsed(text);
    if (!message || message.from === this.#id) return;
    const { topic, writes } = message;
    for (const source of this.sources) {
      if (topic === undefined) this.#onWrites(source, feedOf(source)?.fromTrigger?.(message) ?? []);
      else if (topic === topicOf(source) && Array.isArray(writes)) this.#onWrites(source, writes.filter(isWritten));
    }
  }
}
