/** What lies deeper is left out, so that no input can exhaust the stack. */
const MAX_DEPTH = 64;

/** Passes each piece of a value to `take`, in an order that does not depend on that of its members. */
function walk(value: unknown, take: (text: string) => void, above: unknown[] = []): void {
  if (typeof value !== 'object' || value === null) {
    take(typeof value === 'string' ? `"${value}` : String(value));
  } else if (value instanceof Blob) {
    take(`${(value as File).name} ${value.type} ${value.size}`);
  } else if (value instanceof Date) {
    take(`@${value.getTime()}`);
  } else if (above.length < MAX_DEPTH && !above.includes(value)) {
    above.push(value);
    walkMembers(value, take, above);
    above.pop();
  }
}

function walkMembers(value: object, take: (text: string) => void, above: unknown[]): void {
  if (Array.isArray(value)) {
    take('[');
    for (const member of value) walk(member, take, above);
  } else {
    take('{');
    for (const name of Object.keys(value).sort()) {
      const member = (value as Record<string, unknown>)[name];
      if (member === undefined) continue;
      take(name);
      walk(member, take, above);
    }
  }
  take('}');
}

/** A short text that tells a request from others. It catches mistakes, and is no defence against forgery. */
export function fingerprintOf(value: unknown): string {
  let first = 0;
  let second = 0;
  function mix(code: number): void {
    first = Math.imul(first ^ code, 0x9e3779b1);
    first ^= first >>> 15;
    second = Math.imul(second + code + 1, 0x85ebca6b);
    second ^= second >>> 13;
  }
  walk(value, (text) => {
    mix(text.length);
    for (let at = 0; at < text.length; at++) mix(text.charCodeAt(at));
  });
  return `${first >>> 0}-${second >>> 0}`;
}

/** About how many characters a value holds. */
export function sizeOf(value: unknown): number {
  let size = 0;
  walk(value, (text) => {
    size += text.length + 4;
  });
  return size;
}
