import type { Key } from '../../../../base/keys.js';
import { readPath } from '../../../../base/paths.js';
import { isLive, SETTLE_MS, SourceFollower } from '../../../../core/source-follower.js';
import { conditionsOf } from '../../../../data/query/filter.js';
import { relatedSource } from '../../../../data/sources/related.js';
import type { Source, SourceChange } from '../../../../data/sources/source.js';
import type { BuiltInContext } from '../../contract/context.js';
import type { RecordChange } from '../../records/record-change.js';
import { pathOfTerm } from '../../state/group-terms.js';

/** However fast others write, the rows are read again at most this often. */
const INTERVAL_MS = 400;
/** A reading that is under way is left to finish, unless it takes longer than this. */
const LONGEST_WAIT_MS = 10_000;

const fieldOf = (path: string): string => path.split('.')[0];

/** Reads the rows again when a live source, or one that its references lead to, says that records have changed. */
export class SourceChanges {
  readonly #grid: BuiltInContext;
  readonly #follower: SourceFollower;
  /** By reference field. A source may make a new object each time that it is asked. */
  #related = new Map<string, Source<unknown> | undefined>();
  #isOutdated = false;
  /** Records that this page has written, and that the grid has not been given yet. It may be the writer. */
  readonly #unshown = new Set<string>();
  #timer?: ReturnType<typeof setTimeout>;
  #readAt = -Infinity;

  constructor(grid: BuiltInContext) {
    this.#grid = grid;
    this.#follower = new SourceFollower(
      grid.element,
      () => this.#sources(),
      (change, source) => this.#hear(change, source),
    );
  }

  /** Takes note of what the grid has come to know by itself. */
  follow(change: RecordChange): void {
    if (change.kind === 'origin') this.#related = new Map();
    if (change.kind === 'origin' || change.kind === 'refresh') {
      this.#isOutdated = false;
      this.#unshown.clear();
    } else if (change.kind === 'edit' || change.kind === 'batch') {
      const { update, add, remove } = change.changes;
      for (const key of [...update.keys(), ...(add?.keys() ?? []), ...(remove ?? [])])
        this.#unshown.delete(String(key));
    }
  }

  destroy(): void {
    clearTimeout(this.#timer);
    this.#follower.destroy();
  }

  /** The fields that decide which rows there are, and in which order. */
  get #queried(): string[] {
    const { results, element } = this.#grid;
    const { sort, filter } = results.query;
    const terms = [...sort, ...(filter ? conditionsOf(filter) : [])];
    return [...terms.map(({ path }) => path), ...[element.groupBy ?? []].flat().map(pathOfTerm)].map(fieldOf);
  }

  #sources(): (Source<unknown> | undefined)[] {
    const { source, model } = this.#grid.records;
    if (!isLive(source)) return [];
    const used = new Set([...this.#grid.columnSet.visible.map(({ path }) => fieldOf(path ?? '')), ...this.#queried]);
    const references = [...used].filter((name) => {
      const field = model?.fields[name];
      return field?.type === 'reference' && field.target !== model;
    });
    for (const name of references) if (!this.#related.has(name)) this.#related.set(name, relatedSource(source, name));
    return [source, ...references.map((name) => this.#related.get(name))];
  }

  #hear({ keys, own }: SourceChange, source: Source<unknown>): void {
    if (source !== this.#grid.records.source) this.#isOutdated ||= !keys || this.#dependsOn(source, keys);
    else if (own && keys) for (const key of keys) this.#unshown.add(String(key));
    else this.#isOutdated = true;
    this.#timer ??= setTimeout(() => this.#catchUp(), SETTLE_MS);
  }

  /** Whether some records of a related source may show in the rows, or have a say in which they are. */
  #dependsOn(related: Source<unknown>, keys: readonly Key[]): boolean {
    const fields = [...this.#related].filter(([, source]) => source === related).map(([name]) => name);
    if (this.#grid.results.busy || fields.some((name) => this.#queried.includes(name))) return true;
    const changed = new Set(keys.map(String));
    const pointsToOne = (item: unknown): boolean =>
      fields.some((name) => [readPath(item, name)].flat().some((key) => changed.has(String(key))));
    return [...this.#grid.loadedItems()].some(pointsToOne);
  }

  #catchUp(): void {
    this.#timer = undefined;
    if (!this.#isOutdated && this.#unshown.size === 0) return;
    const { element, records, results } = this.#grid;
    const isTooSoon = performance.now() - this.#readAt < (results.busy ? LONGEST_WAIT_MS : INTERVAL_MS);
    if (isTooSoon && element.isConnected) {
      this.#timer = setTimeout(() => this.#catchUp(), SETTLE_MS);
      return;
    }
    this.#readAt = performance.now();
    records.refresh();
  }
}
