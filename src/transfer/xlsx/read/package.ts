import { pacer } from '../../../base/slices.js';
import { checkSize } from './limits.js';
import { checkIsArchive, refusal } from './refusals.js';
import { XmlReader, type XmlHandler } from './xml.js';
import { listEntries, unpack, type ZipEntry } from './zip.js';

export interface ReadOptions {
  locale?: string;
  signal?: AbortSignal;
}

export interface Relationship {
  /** The last word of its type, which is the same in strict and transitional files: `worksheet`, say. */
  type: string;
  path: string;
}

/** How many bytes of XML are read before a pause is considered. */
const STEP_SIZE = 1 << 15;

/** Part names ignore case, may be escaped as URLs are, and have backslashes from some writers. */
function normalPath(path: string): string {
  const segments: string[] = [];
  for (const segment of path.split(/[\\/]/)) {
    if (segment === '..') segments.pop();
    else if (segment && segment !== '.') segments.push(segment);
  }
  const joined = segments.join('/');
  try {
    return decodeURIComponent(joined).toLowerCase();
  } catch {
    return joined.toLowerCase();
  }
}

function decoderFor(start: Uint8Array): TextDecoder {
  if (start[0] === 0xff || start[1] === 0) return new TextDecoder('utf-16le');
  if (start[0] === 0xfe || start[0] === 0) return new TextDecoder('utf-16be');
  const declaration = String.fromCharCode(...start.subarray(0, 100));
  // Some writers declare UTF-16 and then write UTF-8.
  return new TextDecoder(/^<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(declaration)?.[1]);
}

/** The parts of an Office file, and the relationships by which they find each other. */
export class Package {
  readonly #file: Blob;
  readonly #entries: Map<string, ZipEntry>;
  readonly #locale?: string;
  readonly #pace: () => Promise<void>;
  #bytesRead = 0;

  static async open(file: Blob, options: ReadOptions): Promise<Package> {
    await checkIsArchive(file, options.locale);
    checkSize(file.size, options.locale);
    return new Package(file, await listEntries(file, options.signal), options);
  }

  private constructor(file: Blob, entries: ZipEntry[], { locale, signal }: ReadOptions) {
    this.#file = file;
    this.#entries = new Map(entries.map((entry) => [normalPath(entry.name), entry]));
    this.#locale = locale;
    this.#pace = pacer(signal);
    if (entries.some(({ isEncrypted }) => isEncrypted)) throw refusal('encrypted', locale);
  }

  get paths(): string[] {
    return [...this.#entries.keys()];
  }

  has(path: string): boolean {
    return this.#entries.has(path);
  }

  /** Refuses now if reading these parts would pass the limit. */
  checkRoomFor(paths: string[]): void {
    const bytes = paths.reduce((sum, path) => sum + (this.#entries.get(path)?.size ?? 0), 0);
    checkSize(this.#bytesRead + bytes, this.#locale);
  }

  /** Streams a part through the handler, without freezing the page. */
  async read(path: string, handler: XmlHandler): Promise<void> {
    const entry = this.#entries.get(path);
    if (!entry) throw new Error(`The part ${path} is missing.`);
    this.checkRoomFor([path]);
    this.#bytesRead += entry.size;
    const reader = new XmlReader(handler);
    let decoder: TextDecoder | undefined;
    for await (const bytes of unpack(this.#file, entry)) {
      decoder ??= decoderFor(bytes);
      for (let at = 0; at < bytes.length; at += STEP_SIZE) {
        reader.write(decoder.decode(bytes.subarray(at, at + STEP_SIZE), { stream: true }));
        await this.#pace();
      }
    }
    reader.end();
  }

  /** By id, those of a part, or with `''` those of the package. */
  async relationshipsOf(path: string): Promise<Map<string, Relationship>> {
    const folder = path.slice(0, path.lastIndexOf('/') + 1);
    const listPath = `${folder}_rels/${path.slice(folder.length)}.rels`;
    const relationships = new Map<string, Relationship>();
    if (!this.has(listPath)) return relationships;
    await this.read(listPath, {
      open(name, tag) {
        if (name !== 'Relationship' || tag.attribute('TargetMode') === 'External') return;
        const [id, type, target] = ['Id', 'Type', 'Target'].map((each) => tag.attribute(each) ?? '');
        relationships.set(id, {
          type: type.slice(type.lastIndexOf('/') + 1),
          path: normalPath(/^[\\/]/.test(target) ? target : folder + target),
        });
      },
    });
    return relationships;
  }
}
