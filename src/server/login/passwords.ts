import { CrosshatchError } from '../../base/errors.js';

/** The version stands for the parameters below, which are among those that OWASP recommends. */
const FORMAT = 'scrypt-1';
const COST = { N: 2 ** 15, r: 8, p: 3, maxmem: 2 ** 26 };
const STORED = new RegExp(`^${FORMAT}:([0-9a-f]{32}):([0-9a-f]{64})$`);

export const toHex = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');

export const randomHex = (bytes: number): string => toHex(crypto.getRandomValues(new Uint8Array(bytes)));

async function derive(password: string, salt: string): Promise<Uint8Array> {
  const { scrypt } = await import('node:crypto');
  return new Promise((resolve, reject) => {
    // Keyboards differ in how they compose the same accented letter.
    scrypt(password.normalize('NFKC'), salt, 32, COST, (error, key) => (error ? reject(error) : resolve(key)));
  });
}

/** Gives the text to store in place of a password: a salted scrypt hash that starts with its format, `scrypt-1:`. */
export async function hashPassword(password: string): Promise<string> {
  if (typeof password !== 'string' || !password)
    throw new CrosshatchError('invalid', 'hashPassword needs a text that is not empty.');
  const salt = randomHex(16);
  return `${FORMAT}:${salt}:${toHex(await derive(password, salt))}`;
}

/** Without a hash it does the same work, so that the time taken does not tell which names exist. */
export async function matchesHash(password: string, hash: string | null | undefined): Promise<boolean> {
  const [, salt = '', expected] = STORED.exec(hash ?? '') ?? [];
  // Not a CrosshatchError, which the caller would be shown.
  if (hash && !expected) throw new Error('hashOf gave something that hashPassword did not make.');
  const [key, { timingSafeEqual }] = await Promise.all([derive(password, salt), import('node:crypto')]);
  return !!expected && timingSafeEqual(key, Buffer.from(expected, 'hex'));
}
