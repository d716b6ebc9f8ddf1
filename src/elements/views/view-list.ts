import { CrosshatchError, describeValue } from '../../base/errors.js';
import type { Key } from '../../base/keys.js';
import { fromJson, isRecord, isSame } from '../../base/values.js';
import { keyReader } from '../../data/rows/row-model.js';
import { answerWithin, SAVE_TIMEOUT_MS } from '../../data/sources/answer-limit.js';
import { readAll } from '../../data/sources/read-all.js';
import { RecordSaver } from '../../data/sources/record-saver.js';
import { rightsOf, type Write } from '../../data/sources/rights.js';
import { recordIn } from '../../data/sources/saving.js';
import type { PartialRepository } from '../../data/sources/source.js';
import { versionOf, type Values } from '../../data/sources/stored-records.js';

const FORMAT_VERSION = 1;
const READ_TIMEOUT_MS = 10_000;
export const MAX_VIEWS = 100;
export const MAX_NAME_LENGTH = 80;

export interface SavedView {
  readonly key: Key;
  readonly name: string;
  readonly isDefault: boolean;
  /** Missing if the view is damaged, or in a later format. */
  readonly state: unknown;
  readonly record: Values;
}

/** A write that was not made, for a reason that the user can be told in words of our own. */
export class ViewRefusal extends Error {
  readonly reason: 'taken' | 'tooMany' | 'gone' | 'conflict';

  constructor(reason: ViewRefusal['reason']) {
    super(reason);
    this.reason = reason;
  }
}

function contentOf({ content }: Values): Values {
  const value = fromJson(content as string);
  return isRecord(value) ? value : {};
}

const isSameName = (a: string, b: string): boolean => a.normalize().toLowerCase() === b.normalize().toLowerCase();

/**
 * One list of views in a repository, whose records have `list`, `name`, `content` and `isDefault`. Each write reads
 * the list first. So it sees what other tabs and users have done, and whether an attempt without an answer was stored.
 */
export class ViewList {
  readonly repository: PartialRepository<Values>;
  readonly name: string;
  /** By name. It is missing until the first reading has ended well. */
  views?: readonly SavedView[];

  readonly #kind: string;
  #creating?: { name: string; saver: RecordSaver };
  #readingsBegun = 0;
  #readingShown = 0;

  constructor(repository: PartialRepository<Values>, name: string, kind: string) {
    this.repository = repository;
    this.name = name;
    this.#kind = kind;
  }

  /** Two users may each have chosen one at the same moment. Then the first counts. */
  get default(): SavedView | undefined {
    return this.views?.find(({ isDefault }) => isDefault);
  }

  find(key: Key | undefined): SavedView | undefined {
    return this.views?.find((view) => view.key === key);
  }

  may(write: Write, view?: SavedView): boolean {
    const rights = rightsOf(this.repository);
    if (!this.repository[write]) return false;
    return write !== 'create' && view ? !!rights.mayWrite(write, view.key) : rights.may(write);
  }

  async read(): Promise<readonly SavedView[]> {
    const reading = ++this.#readingsBegun;
    const views = await answerWithin(READ_TIMEOUT_MS, (signal) => this.#fetch(signal));
    if (reading > this.#readingShown) {
      this.#readingShown = reading;
      this.views = views;
    }
    return views;
  }

  async add(name: string, state: unknown): Promise<SavedView> {
    const content = this.#contentFor(state);
    const views = await this.read();
    const namesake = views.find((view) => isSameName(view.name, name));
    if (namesake?.name === name && namesake.record.content === content) return namesake;
    if (namesake) throw new ViewRefusal('taken');
    if (views.length >= MAX_VIEWS) throw new ViewRefusal('tooMany');

    const { repository } = this;
    if (this.#creating?.name !== name) this.#creating = { name, saver: new RecordSaver(() => SAVE_TIMEOUT_MS) };
    const values = { list: this.name, name, content, isDefault: false };
    const record = await this.#creating.saver.send(values, (options) => repository.create!(values, options));
    this.#creating = undefined;
    await rightsOf(repository).askAbout([this.#viewOf(record as Values).key]);
    return this.#keep(record as Values);
  }

  /** `view` is the version that the user started from. Another person's state is never replaced unseen. */
  async replaceState(view: SavedView, state: unknown): Promise<SavedView> {
    const content = this.#contentFor(state);
    const current = await this.#current(view);
    if (current.record.content === content) return current;
    if (!isSame(current.state, view.state)) throw new ViewRefusal('conflict');
    return this.#change(current, { content });
  }

  async rename(view: SavedView, name: string): Promise<SavedView> {
    const current = await this.#current(view);
    const isTaken = this.views!.some((other) => other.key !== view.key && isSameName(other.name, name));
    if (isTaken) throw new ViewRefusal('taken');
    return current.name === name ? current : this.#change(current, { name });
  }

  /** Without a view, the list is left with no default. */
  async setDefault(view: SavedView | undefined): Promise<void> {
    if (!view) await this.read();
    const chosen = view && (await this.#current(view));
    const others = this.views!.filter(({ key, isDefault }) => isDefault && key !== view?.key);
    for (const other of others) await this.#change(other, { isDefault: false });
    if (chosen && !chosen.isDefault) await this.#change(chosen, { isDefault: true });
  }

  async remove({ key }: SavedView): Promise<void> {
    const { repository } = this;
    const current = (await this.read()).find((view) => view.key === key);
    if (!current) return;
    const version = versionOf(repository.model, current.record);
    await answerWithin(SAVE_TIMEOUT_MS, (signal) => repository.delete!(key, version, { signal }));
    this.#show(this.views!.filter((view) => view.key !== key));
  }

  async #fetch(signal: AbortSignal): Promise<SavedView[]> {
    const { repository, name } = this;
    if (typeof repository.fetch !== 'function')
      throw new CrosshatchError('invalid', `viewStore must be a repository, not ${describeValue(repository)}.`);
    const query = { filter: { path: 'list', op: 'eq', value: name } } as const;
    const records: Values[] = [];
    for await (const batch of readAll(repository, query, { signal })) records.push(...batch);
    // A repository may ignore the filter, or compare without regard to case.
    const isOurs = (record: Values): boolean =>
      record.list === name && typeof record.name === 'string' && (contentOf(record).kind ?? this.#kind) === this.#kind;
    const views = records.filter(isOurs).map((record) => this.#viewOf(record));
    const rights = rightsOf(repository);
    await rights.load();
    await rights.askAbout(views.map(({ key }) => key));
    return byName(views);
  }

  async #current({ key }: SavedView): Promise<SavedView> {
    const current = (await this.read()).find((view) => view.key === key);
    if (!current) throw new ViewRefusal('gone');
    return current;
  }

  async #change({ key, record }: SavedView, changes: Values): Promise<SavedView> {
    const { model } = this.repository;
    const saver = new RecordSaver(() => SAVE_TIMEOUT_MS);
    const edit = { original: record, changes, model };
    const outcome = await saver.update(recordIn(this.repository, key, model), edit, { merge: true });
    if (outcome.status === 'saved') return this.#keep((outcome.record as Values) ?? { ...record, ...changes });
    this.#keep(outcome.current);
    throw new ViewRefusal('conflict');
  }

  #keep(record: Values): SavedView {
    const kept = this.#viewOf(record);
    this.#show([...this.views!.filter(({ key }) => key !== kept.key), kept]);
    return kept;
  }

  /** A reading that began before a write must not bring back what was there before it. */
  #show(views: SavedView[]): void {
    this.#readingShown = this.#readingsBegun;
    this.views = byName(views);
  }

  #viewOf(record: Values): SavedView {
    const { version, state } = contentOf(record);
    return {
      key: keyReader(this.repository.model?.key ?? 'id')(record, NaN),
      name: record.name as string,
      isDefault: !!record.isDefault,
      state: version === FORMAT_VERSION ? state : undefined,
      record,
    };
  }

  #contentFor(state: unknown): string {
    return JSON.stringify({ version: FORMAT_VERSION, kind: this.#kind, state });
  }
}

function byName(views: SavedView[]): SavedView[] {
  return views.sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }));
}
