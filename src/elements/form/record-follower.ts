import type { ReactiveController, ReactiveControllerHost } from 'lit';
import type { CrosshatchError } from '../../base/errors.js';
import type { Key } from '../../base/keys.js';
import { readKey } from '../../base/paths.js';
import { isRecord, isSame } from '../../base/values.js';
import { emit } from '../../core/events.js';
import { SETTLE_MS, SourceFollower } from '../../core/source-follower.js';
import { findClashes, hasOthersChanges, type Clash, type Edit } from '../../data/sources/saving.js';
import type { PartialRepository, Source, SourceChange } from '../../data/sources/source.js';
import { readRecord, type Values } from '../../data/sources/stored-records.js';
import type { CommitController } from './commit-controller.js';
import { ConflictView, labelIn, type ConflictFields, type ConflictHost } from './conflict-view.js';
import type { FormState } from './form-state.js';

interface FollowerHost extends ReactiveControllerHost, HTMLElement, ConflictHost {
  fieldElement(path: string): unknown;
}

/** What the user is told of someone else's write. */
export interface Notice {
  kind: 'changed' | 'gone';
  conflict?: ConflictView;
}

/** Keeps a form's stored record up to date with a live source, under whatever the user has typed. */
export class RecordFollower implements ReactiveController {
  readonly #host: FollowerHost;
  readonly #state: FormState;
  readonly #commits: CommitController;
  /** It holds for as long as the form has this value, and a notice of a change only until the edits are dropped. */
  #notice?: Notice & { value: unknown; generation: number; clashes: Clash[]; isSeen?: boolean };
  /** The value that the form was given, and the newer one that has taken its place. */
  #replaced?: { given: unknown; by: unknown };
  #isDue = false;
  #isReading = false;

  constructor(host: FollowerHost, state: FormState, commits: CommitController) {
    this.#host = host;
    this.#state = state;
    this.#commits = commits;
    host.addController(this);
    commits.holdsBack = () => this.#hasUnseenConflict();
    new SourceFollower(
      host,
      () => (this.#key === undefined ? [] : [host.source]),
      (change) => this.#hear(change),
    );
  }

  get notice(): Notice | undefined {
    const notice = this.#notice;
    const { value, generation } = this.#state;
    if (!notice || notice.value !== value) return undefined;
    return notice.kind === 'gone' || notice.generation === generation ? notice : undefined;
  }

  /** Whether the form has a newer copy of this value. A template that sets it at each render must not undo that. */
  hasReplaced(value: unknown): boolean {
    return !!this.#replaced && this.#replaced.given === value && this.#replaced.by === this.#state.value;
  }

  hostUpdated(): void {
    if (this.#isDue && !this.#isReading && !this.#commits.isBusy) void this.#catchUp();
  }

  get #keyPath(): string {
    return this.#host.model?.key ?? 'id';
  }

  get #key(): Key | undefined {
    const { value, isNew } = this.#state;
    return isRecord(value) && !isNew ? (readKey(value, this.#keyPath) ?? undefined) : undefined;
  }

  /** A save would overwrite someone's value, so a choice that is scrolled out of view is shown first. */
  #hasUnseenConflict(): boolean {
    const notice = this.notice && this.#notice;
    const root = this.#host.shadowRoot!;
    const box = root.querySelector('.conflict');
    if (!notice?.conflict || !box || notice.isSeen) return false;
    notice.isSeen = true;
    const { x, y, width, height } = box.getBoundingClientRect();
    return !box.contains(root.elementFromPoint(x + width / 2, y + height / 2));
  }

  #hear({ keys, own }: SourceChange): void {
    const isOwnSave = own && this.#commits.isBusy;
    if (isOwnSave || (keys && !keys.map(String).includes(String(this.#key)))) return;
    this.#isDue = true;
    this.hostUpdated();
  }

  async #catchUp(): Promise<void> {
    this.#isReading = true;
    await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
    this.#isDue = false;
    const { source, isConnected } = this.#host;
    const { value } = this.#state;
    const key = this.#key;
    try {
      if (!source || !isConnected || key === undefined) return;
      const current = await this.#read(source, key);
      if (this.#commits.isBusy || this.#state.value !== value) this.#isDue = true;
      else if (current) this.#take(current);
      else this.#tell({ kind: 'gone' }, []);
    } catch {
      // The record stays as it was, and a save would still meet the newer one.
    } finally {
      this.#isReading = false;
      this.#host.requestUpdate();
    }
  }

  /** Returns nothing if the record is no longer there. */
  #read(source: Source<unknown>, key: Key): Promise<Values | undefined> {
    return readRecord(source as PartialRepository<Values>, this.#keyPath, key).catch((error: CrosshatchError) => {
      if (error.code !== 'not-found') throw error;
      return undefined;
    });
  }

  #take(current: Values): void {
    const state = this.#state;
    const original = state.value as Values;
    if (this.notice?.kind === 'gone') this.#notice = undefined;
    if (isSame(current, original)) return;
    const earlier = this.notice && this.#notice;
    const edit: Edit = { original, changes: state.changes as Values, model: this.#host.model };
    const isToTell = state.dirty && (!!earlier || hasOthersChanges(edit, current));
    const clashes = withEarlier(findClashes(edit, current), earlier?.clashes ?? [], edit, current);
    const given = this.#replaced?.by === original ? this.#replaced.given : original;
    state.rebase(current);
    this.#replaced = { given, by: current };
    const conflict = clashes.length > 0 ? this.#viewOf(clashes) : undefined;
    if (isToTell) this.#tell({ kind: 'changed', conflict }, clashes);
    emit(this.#host, 'x-record-change', { value: current, fromUser: false });
  }

  #viewOf(clashes: Clash[]): ConflictView {
    const host = this.#host;
    const labels = new Map(clashes.map(({ name }) => [name, labelIn(host, name)]));
    const fields: ConflictFields = {
      read: (name) => (this.#state.draft as Values)[name],
      write: (name, value) => this.#state.set(name, value),
      labelOf: (name) => labels.get(name)!,
    };
    return new ConflictView(host, fields, clashes, () => host.requestUpdate());
  }

  #tell(notice: Notice, clashes: Clash[]): void {
    const { value, generation } = this.#state;
    this.#notice = { ...notice, value, generation, clashes };
  }
}

/** A field in which the user's value still stands against someone else's stays on show, whatever else changes. */
function withEarlier(found: Clash[], earlier: Clash[], { changes }: Edit, current: Values): Clash[] {
  const standing = earlier.filter(({ name }) => name in changes && !found.some((clash) => clash.name === name));
  const renewed = standing.map(({ name }) => ({ name, yours: changes[name], current: current[name] }));
  return [...renewed.filter((clash) => !isSame(clash.yours, clash.current)), ...found];
}
