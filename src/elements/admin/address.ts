// The part of an address after `#`: `/orders?sort=-date`, `/orders?add`, `/orders?pivot` or `/orders/7?tab=lines.order`.

const PARAMETERS = ['add', 'pivot', 'tab', 'sort', 'filter', 'search'] as const;

/** Without a name, it is the first screen. */
export interface Place extends Partial<Record<(typeof PARAMETERS)[number], string>> {
  name?: string;
  key?: string;
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Any other fragment is the page's own. */
export const isPlace = (hash: string): boolean => /^(#?$|#\/)/.test(hash);

export function placeAt(hash: string): Place {
  const [, name, key, query] = /^#\/([^/?]*)(?:\/([^?]*))?\??(.*)/s.exec(hash) ?? [];
  const parameters = new URLSearchParams(query);
  const given = PARAMETERS.filter((each) => parameters.has(each)).map((each) => [each, parameters.get(each)!] as const);
  return { ...(name && { name: decoded(name) }), ...(key && { key: decoded(key) }), ...Object.fromEntries(given) };
}

export function hashOf(place: Place): string {
  const steps = [place.name, place.key].flatMap((step) => (step === undefined ? [] : encodeURIComponent(step)));
  const given = PARAMETERS.filter((name) => place[name] !== undefined);
  const query = given.map((name) => (place[name] ? `${name}=${encodeURIComponent(place[name])}` : name)).join('&');
  return `#/${steps.join('/')}${query && `?${query}`}`;
}

/** Whether a form that is open at one place is also open at the other. */
export const isSameRecord = (a: Place, b: Place): boolean => a.name === b.name && a.key === b.key && a.add === b.add;
