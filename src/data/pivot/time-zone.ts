import { CrosshatchError, describeValue } from '../../base/errors.js';

/** A stretch of time in which a zone's clocks are not changed. All are seconds, and `end` is not in it. */
export interface Span {
  start: number;
  end: number;
  offset: number;
}

/** Three days. No zone has changed its clocks twice within that. */
const BLOCK_SECONDS = 2 ** 18;
const OFFSET = /GMT([+−-])(\d+):?(\d+)?:?(\d+)?/;

/** Knows a time zone's offsets. `Intl` takes microseconds to tell one, so it is asked once for each block of time. */
export class Zone {
  readonly isUtc: boolean;
  readonly #format: Intl.DateTimeFormat;
  /** For each block: its first span. If that ends early, the next block's offset holds for the rest. */
  readonly #blocks = new Map<number, Span>();

  constructor(format: Intl.DateTimeFormat) {
    this.#format = format;
    this.isUtc = format.resolvedOptions().timeZone === 'UTC';
  }

  /** The seconds by which its clocks are ahead of UTC at a moment. */
  offsetAt(seconds: number): number {
    if (this.isUtc) return 0;
    const block = Math.floor(seconds / BLOCK_SECONDS);
    const span = this.#firstSpanOf(block);
    return seconds < span.end ? span.offset : this.#firstSpanOf(block + 1).offset;
  }

  /** The spans that make up a stretch of time. */
  spansBetween(from: number, to: number): Span[] {
    const spans: Span[] = [];
    for (let start = from; start < to;) {
      const block = Math.floor(start / BLOCK_SECONDS);
      const change = this.isUtc ? to : this.#firstSpanOf(block).end;
      const end = Math.min(to, start < change ? change : (block + 1) * BLOCK_SECONDS);
      const offset = this.offsetAt(start);
      const last = spans.at(-1);
      if (last?.offset === offset) last.end = end;
      else spans.push({ start, end, offset });
      start = end;
    }
    return spans;
  }

  #firstSpanOf(block: number): Span {
    let span = this.#blocks.get(block);
    if (!span) {
      const start = block * BLOCK_SECONDS;
      const offset = this.#ask(start);
      span = { start, end: this.#endOf(offset, start, start + BLOCK_SECONDS), offset };
      this.#blocks.set(block, span);
    }
    return span;
  }

  #endOf(offset: number, start: number, limit: number): number {
    if (this.#ask(limit) === offset) return limit;
    let [before, after] = [start, limit];
    while (after - before > 1) {
      const middle = Math.floor((before + after) / 2);
      if (this.#ask(middle) === offset) before = middle;
      else after = middle;
    }
    return after;
  }

  #ask(moment: number): number {
    const [, sign, hours = 0, minutes = 0, seconds = 0] = OFFSET.exec(this.#format.format(moment * 1000)) ?? [];
    const size = +hours * 3600 + +minutes * 60 + +seconds;
    return sign === '+' ? size : 0 - size;
  }
}

let latest: { name: string; zone: Zone } | undefined;

/** Throws `invalid` for a name that is no time zone's. */
export function zoneNamed(name: string): Zone {
  if (latest && latest.name === name) return latest.zone;
  try {
    const format = new Intl.DateTimeFormat('en-US', { timeZone: name, year: 'numeric', timeZoneName: 'longOffset' });
    latest = { name, zone: new Zone(format) };
    return latest.zone;
  } catch {
    throw new CrosshatchError('invalid', `${describeValue(name)} is not a time zone such as "Europe/Berlin".`);
  }
}

export const localTimeZone = (): string => new Intl.DateTimeFormat().resolvedOptions().timeZone;
