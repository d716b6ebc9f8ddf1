import type { CrosshatchError } from '../../base/errors.js';
import type { Key } from '../../base/keys.js';
import { isSame } from '../../base/values.js';
import { listenForDoubts, permissionsRevision } from './permission-news.js';
import { covers, EVERYTHING, isPermissions, MAX_KEYS_ASKED, overlap, type Permissions } from './permissions.js';
import type { PartialRepository } from './source.js';

type AnySource = Pick<PartialRepository<never>, 'permissions'>;
export type RecordWrite = 'update' | 'delete';
export type Write = RecordWrite | 'create';

const NO_WRITES: Permissions = { ...EVERYTHING, create: false, update: false, delete: false };
const MAX_RECORDS_KEPT = 20_000;

const bySource = new WeakMap<object, Rights>();

/** The permissions of one source, as all the elements on it know them. Until they have come, no write is allowed. */
export class Rights {
  readonly #source: AnySource;
  readonly #listeners = new Set<() => void>();
  /** By a record's key as text: the writes that it is refused. */
  readonly #refusals = new Map<string, RecordWrite[]>();
  #known?: Permissions;
  #reading?: Promise<void>;
  /** The revision that the latest reading began in. There is none after a failure. */
  #revision?: number;
  #answeredIn?: number;
  #isShutOut = false;
  #stopListening?: () => void;

  constructor(source: AnySource) {
    this.#source = source;
    if (!source.permissions) this.#known = EVERYTHING;
  }

  /** Nothing until the first answer, and another object after each change. */
  get known(): Permissions | undefined {
    return this.#known;
  }

  /** Whether the latest reading was refused, as after a logout. What was known stays, so a form can save after a login. */
  get isShutOut(): boolean {
    return this.#isShutOut;
  }

  may(write: Write): boolean {
    return !!this.#known?.[write];
  }

  /** Whether a write is allowed for only some records. */
  varies(write: RecordWrite): boolean {
    return !!this.#known?.refused?.[write];
  }

  /** Where that varies, it is `undefined` until `askAbout` has been answered for the key. */
  mayWrite(write: RecordWrite, key: Key): boolean | undefined {
    if (!this.may(write) || !this.varies(write)) return this.may(write);
    const refused = this.#refusals.get(String(key));
    return refused && !refused.includes(write);
  }

  hides(path: string): boolean {
    const hidden = this.#known?.hidden ?? [];
    const isBehind = (each: string): boolean => each.endsWith('.*') && covers([each.slice(0, -2)], parentOf(path));
    return covers(hidden, path) || hidden.some(isBehind);
  }

  /** Whether the records that a reference points to cannot be read at all. */
  hidesTargetOf(path: string): boolean {
    return covers(this.#known?.hidden, `${path}.*`);
  }

  canQuery(path: string): boolean {
    return !this.hides(path) && !covers(this.#known?.unqueryable, path);
  }

  locks(path: string, write: 'create' | 'update' = 'update'): boolean {
    return !this.may(write) || this.excludes(path, write);
  }

  /** Whether a write must leave a field out. An object or a list is written whole, so one member excludes all of it. */
  excludes(path: string, write: 'create' | 'update'): boolean {
    const { readOnly, readOnlyOnCreate } = this.#known ?? EVERYTHING;
    const [name] = path.split('.');
    if (write === 'create' && readOnlyOnCreate) return readOnlyOnCreate.some((each) => overlap(each, name));
    return this.hides(path) || readOnly.some((each) => overlap(each, name));
  }

  /** Those of a field's values that are known to be refused. */
  refusedValues(name: string, write: 'create' | 'update'): readonly unknown[] {
    const byField = this.#known?.refusedValues?.[write] ?? {};
    return Object.hasOwn(byField, name) ? byField[name] : [];
  }

  /** Reads the permissions unless they are up to date. It never rejects. */
  async load(): Promise<void> {
    if (this.#revision !== permissionsRevision) void this.refresh();
    while (this.#reading) await this.#reading;
  }

  /** Reads them again. If that fails, what was known stays, or else everything is offered. */
  refresh(): Promise<void> {
    if (!this.#source.permissions) return Promise.resolve();
    this.#revision = permissionsRevision;
    const reading: Promise<void> = this.#ask().then(
      (answer) => this.#finish(reading, answer),
      (error?: CrosshatchError) => {
        if (reading === this.#reading) this.#revision = undefined;
        const isRefused = error?.code === 'forbidden';
        this.#finish(reading, this.#known ?? (isRefused ? NO_WRITES : EVERYTHING), isRefused);
      },
    );
    this.#reading = reading;
    return reading;
  }

  /** Finds out afresh which of these records may be updated and deleted. If that fails, the source will decide. */
  async askAbout(keys: readonly Key[]): Promise<void> {
    if (!this.#known) await this.load();
    if (!this.varies('update') && !this.varies('delete')) return;
    if (this.#refusals.size > MAX_RECORDS_KEPT) this.#refusals.clear();
    for (let start = 0; start < keys.length; start += MAX_KEYS_ASKED) {
      const some = keys.slice(start, start + MAX_KEYS_ASKED);
      const answer = await this.#ask(some).catch(() => undefined);
      this.#noteRefusals(some, answer);
    }
    this.#tell();
  }

  /** Keeps the permissions up to date, and tells of each change. Returns the function that ends that. */
  subscribe(listener: () => void): () => void {
    // What was read for another user is not shown even for a moment.
    const isOutdated = this.#listeners.size === 0 && this.#revision !== permissionsRevision;
    if (isOutdated && this.#source.permissions) this.#known = undefined;
    this.#listeners.add(listener);
    this.#stopListening ??= listenForDoubts(() => void this.load());
    void this.load();
    return () => {
      this.#listeners.delete(listener);
      if (this.#listeners.size > 0) return;
      this.#stopListening?.();
      this.#stopListening = undefined;
    };
  }

  async #ask(keys?: readonly Key[]): Promise<Permissions> {
    const answer = await this.#source.permissions!(keys && { keys });
    // An application's own source may leave out what it allows.
    const whole = { ...EVERYTHING, ...answer };
    return isPermissions(whole) ? whole : EVERYTHING;
  }

  #finish(reading: Promise<void>, answer: Permissions, isShutOut = false): void {
    if (reading !== this.#reading) return;
    this.#reading = undefined;
    const isOther = !isSame(answer, this.#known) || isShutOut !== this.#isShutOut;
    this.#isShutOut = isShutOut;
    // Two users may have the same answer, and yet not for the same records.
    const isInDoubt = this.#answeredIn !== this.#revision && (this.varies('update') || this.varies('delete'));
    this.#answeredIn = this.#revision;
    if (!isOther && !isInDoubt) return;
    this.#known = { ...answer };
    if (isOther) this.#refusals.clear();
    this.#tell();
  }

  #noteRefusals(keys: readonly Key[], answer: Permissions | undefined): void {
    const writes = (['update', 'delete'] as const).map((write) => ({
      write,
      refused: new Set((answer?.[write] === false ? keys : answer?.refused?.[write])?.map(String)),
    }));
    for (const key of keys.map(String)) {
      if (!answer && this.#refusals.has(key)) continue;
      const refusals = writes.filter(({ refused }) => refused.has(key)).map(({ write }) => write);
      this.#refusals.set(key, refusals);
    }
  }

  #tell(): void {
    for (const listener of [...this.#listeners]) listener();
  }
}

const parentOf = (path: string): string => path.split('.').slice(0, -1).join('.');

const UNLIMITED = new Rights({});

/** A source without `permissions`, or no source, allows everything at once. */
export function rightsOf(source: AnySource | null | undefined): Rights {
  if (typeof source?.permissions !== 'function') return UNLIMITED;
  // Copies of a source share its function. So do the instances of a class, but those may be for anything.
  const identity = (Object.getOwnPropertyDescriptor(source, 'permissions')?.value as object | undefined) ?? source;
  if (!bySource.has(identity)) bySource.set(identity, new Rights(source));
  return bySource.get(identity)!;
}
