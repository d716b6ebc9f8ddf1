/** A start tag. It is valid only during the call that is given it. */
export interface Tag {
  attribute(name: string): string | undefined;
  /** The attribute of this name under any prefix, as `r:id` is. */
  prefixedAttribute(name: string): string | undefined;
}

/** Names come without their prefixes, so every spelling of a namespace, strict or transitional, reads alike. */
export interface XmlHandler {
  open(name: string, tag: Tag): void;
  text?(text: string): void;
  close?(name: string): void;
}

/** The longest tag or run of text. A cell holds 32,767 characters. */
const MAX_TOKEN_LENGTH = 4_000_000;
const INCOMPLETE = -1;

const [SPACE, BANG, QUOTE, APOSTROPHE, SLASH, COLON, LESS, EQUALS, GREATER, QUESTION] = [...` !"'/:<=>?`].map((mark) =>
  mark.charCodeAt(0),
);
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const REFERENCE = /&(?:(amp|lt|gt|quot|apos)|#(\d+|x[\da-fA-F]+));/g;

const withPlainLineEnds = (text: string): string => (text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text);

function resolveReferences(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(REFERENCE, (_, name?: string, code?: string) =>
    name ? ENTITIES[name] : String.fromCodePoint(Number(`0${code}`)),
  );
}

/** Reads XML that arrives in pieces. It refuses a document type, so no entity can expand or be fetched. */
export class XmlReader implements Tag {
  readonly #handler: XmlHandler;
  #xml = '';
  #depth = 0;
  #hasRoot = false;
  /** For each attribute of the current tag: where its name starts and ends, and where its value does. */
  readonly #bounds: number[] = [];
  #boundCount = 0;

  constructor(handler: XmlHandler) {
    this.#handler = handler;
  }

  write(piece: string): void {
    // Unlike `+`, joining gives a flat string, which is quicker to scan.
    const xml = [this.#xml, piece].join('');
    this.#xml = xml;
    let at = 0;
    while (at < xml.length) {
      const next = xml.charCodeAt(at) === LESS ? this.#readMarkup(xml, at) : this.#readText(xml, at);
      if (next === INCOMPLETE) break;
      at = next;
    }
    this.#xml = xml.slice(at);
    if (this.#xml.length > MAX_TOKEN_LENGTH) throw new Error('A tag or a text does not end.');
  }

  end(): void {
    if (!this.#hasRoot || this.#depth !== 0) throw new Error('The XML is incomplete.');
  }

  attribute(name: string): string | undefined {
    const bounds = this.#bounds;
    for (let at = 0; at < this.#boundCount; at += 4) {
      if (bounds[at + 1] - bounds[at] === name.length && this.#xml.startsWith(name, bounds[at])) {
        return resolveReferences(this.#xml.slice(bounds[at + 2], bounds[at + 3]));
      }
    }
    return undefined;
  }

  prefixedAttribute(name: string): string | undefined {
    for (let at = 0; at < this.#boundCount; at += 4) {
      const fullName = this.#xml.slice(this.#bounds[at], this.#bounds[at + 1]);
      if (fullName.endsWith(`:${name}`) && !fullName.startsWith('xmlns:')) return this.attribute(fullName);
    }
    return undefined;
  }

  // Each of these reads one token, and returns where the next starts.

  #readText(xml: string, start: number): number {
    const end = xml.indexOf('<', start);
    if (end < 0) return INCOMPLETE;
    this.#handler.text?.(resolveReferences(withPlainLineEnds(xml.slice(start, end))));
    return end;
  }

  #readMarkup(xml: string, start: number): number {
    if (start + 1 === xml.length) return INCOMPLETE;
    const mark = xml.charCodeAt(start + 1);
    if (mark === BANG || mark === QUESTION) return this.#readSection(xml, start);
    const isEndTag = mark === SLASH;
    let nameStart = start + (isEndTag ? 2 : 1);
    let nameEnd = nameStart;
    for (; nameEnd < xml.length; nameEnd++) {
      const code = xml.charCodeAt(nameEnd);
      if (code <= SPACE || code === GREATER || code === SLASH) break;
      if (code === COLON) nameStart = nameEnd + 1;
    }
    const end = this.#readAttributes(xml, nameEnd);
    if (end === INCOMPLETE) return INCOMPLETE;

    const name = xml.slice(nameStart, nameEnd);
    if (!isEndTag) {
      this.#depth++;
      this.#hasRoot = true;
      this.#handler.open(name, this);
    }
    if (isEndTag || xml.charCodeAt(end - 2) === SLASH) {
      this.#depth--;
      this.#handler.close?.(name);
    }
    return end;
  }

  #readAttributes(xml: string, start: number): number {
    const bounds = this.#bounds;
    let count = 0;
    let nameStart = start;
    let nameEnd = start;
    for (let at = start; at < xml.length; at++) {
      const code = xml.charCodeAt(at);
      if (code === GREATER) {
        this.#boundCount = count;
        return at + 1;
      }
      if (code === QUOTE || code === APOSTROPHE) {
        const valueStart = at + 1;
        at = valueStart;
        while (at < xml.length && xml.charCodeAt(at) !== code) at++;
        bounds[count++] = nameStart;
        bounds[count++] = nameEnd;
        bounds[count++] = valueStart;
        bounds[count++] = at;
      } else if (code === LESS) {
        throw new Error('A tag does not end.');
      } else if (code > SPACE && code !== EQUALS) {
        if (nameEnd !== at) nameStart = at;
        nameEnd = at + 1;
      }
    }
    return INCOMPLETE;
  }

  /** A comment, an instruction or character data. */
  #readSection(xml: string, start: number): number {
    const after = (closing: string): number => {
      const end = xml.indexOf(closing, start + 2);
      return end < 0 ? INCOMPLETE : end + closing.length;
    };
    if (xml.startsWith('<?', start)) return after('?>');
    if (xml.startsWith('<!--', start)) return after('-->');
    const opening = '<![CDATA[';
    if (!opening.startsWith(xml.slice(start, start + opening.length)) && xml.length > start + '<!-'.length) {
      throw new Error('The XML declares a document type.');
    }
    const end = after(']]>');
    if (end !== INCOMPLETE) this.#handler.text?.(withPlainLineEnds(xml.slice(start + opening.length, end - 3)));
    return end;
  }
}
