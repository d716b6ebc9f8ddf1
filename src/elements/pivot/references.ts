import { keyLabel, type Key } from '../../base/keys.js';
import type { Cube } from '../../data/pivot/cube.js';
import type { Member } from '../../data/pivot/member.js';
import { readCube } from '../../data/pivot/read-cube.js';
import { resolvePath } from '../../data/query/model-path.js';
import { readableTitlePath, relatedSource } from '../../data/sources/related.js';
import type { Source, SourceChange } from '../../data/sources/source.js';
import { KEYS_PER_QUERY, TitleCache } from '../../data/sources/titles.js';
import type { Model } from '../../model/model.js';

/** By a reference's path, and then by key. */
export type Titles = ReadonlyMap<string, ReadonlyMap<unknown, string>>;

async function cachedTitles(cache: TitleCache, keys: readonly Key[]): Promise<Map<unknown, string>> {
  // The cache may let go of a title that it has now, to make room for the others.
  const earlier = keys.map((key) => cache.get(key));
  await cache.whenLoaded();
  return new Map(keys.map((key, at) => [key, cache.peek(key) ?? earlier[at] ?? String(key)]));
}

/** The other sources that a pivot's fields lead to, and the titles of their records. */
export class References {
  readonly #source?: Source<unknown>;
  readonly #model?: Model<unknown>;
  readonly #targets = new Map<string, { source: Source<unknown>; titles: TitleCache } | undefined>();

  constructor(source: Source<unknown> | undefined, model: Model<unknown> | undefined) {
    this.#source = source;
    this.#model = model;
  }

  /** Those whose changes may change what shows at these paths. */
  sourcesBehind(paths: readonly string[]): Source<unknown>[] {
    const references = paths.flatMap((path) => [this.#viaOf(path)?.path ?? [], path].flat());
    return references.flatMap((path) => this.#targetOf(path)?.source ?? []);
  }

  /** Has the titles that a change names, or all, read again. */
  outdate(changed?: Source<unknown>, { keys }: SourceChange = {}): void {
    for (const target of this.#targets.values())
      if (!changed || target?.source === changed) target?.titles.outdate(keys);
  }

  async titlesIn(cube: Cube, signal: AbortSignal): Promise<Titles> {
    const found = new Map<string, Map<unknown, string>>();
    for (const { root, dimensions } of [cube.rows, cube.columns]) {
      let members = [root];
      for (const { path, by } of dimensions) {
        members = members.flatMap(({ children }) => children);
        const cache = by === undefined && this.#targetOf(path)?.titles;
        if (!cache) continue;
        const keys = [...new Set(members.flatMap(({ value }) => (value as Key | null) ?? []))];
        const joined = keys.length > KEYS_PER_QUERY ? await this.#joinedTitles(cube, path, signal) : undefined;
        signal.throwIfAborted();
        found.set(path, joined ?? (await cachedTitles(cache, keys)));
      }
    }
    return found;
  }

  /** Groups by key and title, which takes one query however many there are. Not every source can. */
  async #joinedTitles(cube: Cube, path: string, signal: AbortSignal): Promise<Map<unknown, string> | undefined> {
    const model = this.#model!;
    const titlePath = readableTitlePath(this.#source, path, model.fieldAt(path)!.target!);
    // A query can follow only one reference.
    if (this.#viaOf(path)) return undefined;
    const query = { rows: [path, `${path}.${titlePath}`], filter: cube.filterOf(cube.rows.root, cube.columns.root) };
    const pairs = await readCube({ source: this.#source, model }, query, { signal }).catch(() => undefined);
    const titleOf = ({ value: key, children: [{ value }] }: Member): string => keyLabel(value ?? key, titlePath);
    const named = pairs?.rows.root.children.filter(({ value }) => value !== null);
    return named && new Map(named.map((member) => [member.value, titleOf(member)]));
  }

  #viaOf(path: string): { path: string; rest: string } | undefined {
    const field = this.#model?.fieldAt(path);
    return field && field.type !== 'password' && path.includes('.') ? resolvePath(this.#model!, path).via : undefined;
  }

  #targetOf(path: string): { source: Source<unknown>; titles: TitleCache } | undefined {
    if (this.#model?.fieldAt(path)?.type !== 'reference') return undefined;
    if (!this.#targets.has(path)) {
      const via = this.#viaOf(path);
      const source = relatedSource(via ? this.#targetOf(via.path)?.source : this.#source, via?.rest ?? path);
      this.#targets.set(path, source && { source, titles: new TitleCache(source, () => {}) });
    }
    return this.#targets.get(path);
  }
}
