import { isCursorOf, packCursor, refuseCursor, unpackCursor } from '../data/query/cursor.js';

const NONCE_BYTES = 12;
/** Sealed text is padded to a multiple of this, so that its length says little. */
const BLOCK = 128;

const encode = (text: string): Uint8Array<ArrayBuffer> => new TextEncoder().encode(text);

/** Handlers without a secret share one, for as long as the process lives. */
let processSecret: string | undefined;

async function keyFrom(secret: string | undefined): Promise<CryptoKey> {
  processSecret ??= crypto.randomUUID();
  const digest = await crypto.subtle.digest('SHA-256', encode(`crosshatch-cursor-1:${secret ?? processSecret}`));
  return crypto.subtle.importKey('raw', digest, 'AES-GCM', false, ['encrypt', 'decrypt']);
}

/** Encrypts the cursors that may hold something which the caller cannot read: a default sort's value, say. */
export class CursorSeal {
  readonly #secret?: string;
  #key?: Promise<CryptoKey>;

  constructor(secret?: string) {
    this.#secret = secret;
  }

  /** Turns a source's `next` into the caller's. */
  async close(cursor: unknown, isKeyHidden: boolean): Promise<string | undefined> {
    if (typeof cursor !== 'string') return undefined;
    if (isCursorOf('open', cursor) && !isKeyHidden) return cursor;
    const json = JSON.stringify(cursor);
    const padded = json.padEnd(Math.ceil(json.length / BLOCK) * BLOCK);
    const iv = crypto.getRandomValues(new Uint8Array(NONCE_BYTES));
    const sealed = await crypto.subtle.encrypt({ name: 'AES-GCM', iv }, await this.#ready(), encode(padded));
    return packCursor('sealed', Uint8Array.from([...iv, ...new Uint8Array(sealed)]));
  }

  /** Turns the caller's `after` into the source's. One that another process sealed leaves the page to its offset. */
  async open(cursor: string | undefined, isKeyHidden: boolean): Promise<string | undefined> {
    if (cursor === undefined) return undefined;
    if (isCursorOf('open', cursor)) return isKeyHidden ? refuseCursor('is from another query') : cursor;
    const bytes = unpackCursor('sealed', cursor);
    const cipher = { name: 'AES-GCM', iv: bytes.subarray(0, NONCE_BYTES) };
    return crypto.subtle.decrypt(cipher, await this.#ready(), bytes.subarray(NONCE_BYTES)).then(
      (plain) => JSON.parse(new TextDecoder().decode(plain)) as string,
      () => undefined,
    );
  }

  #ready(): Promise<CryptoKey> {
    this.#key ??= keyFrom(this.#secret);
    return this.#key;
  }
}
