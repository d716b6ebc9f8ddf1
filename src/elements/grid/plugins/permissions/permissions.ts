import { rightsOf, type Rights } from '../../../../data/sources/rights.js';
import type { BuiltInContext, BuiltInPlugin } from '../../contract/context.js';
import type { BuiltInHooks } from '../../contract/hooks.js';
import type { Update } from '../../contract/update.js';
import type { RecordChange } from '../../records/record-change.js';
import { GridLimits } from './grid-limits.js';

/** Follows the permissions of a grid's source while the grid is in the page, and keeps the records' limits to them. */
class FollowPermissions implements BuiltInHooks {
  readonly #grid: BuiltInContext<'editing'>;
  readonly #stopHearingRecords: () => void;
  #stopFollowing?: () => void;
  #rights!: Rights;
  /** What the limits were made from. */
  #applied?: { rights: Rights; known: Rights['known'] };
  /** Whether there may be rows that the source has not been asked about. */
  #hasNewRows = true;
  #questions = 0;

  constructor(grid: BuiltInContext<'editing'>) {
    this.#grid = grid;
    this.#stopHearingRecords = grid.records.subscribe((change) => this.#hear(change));
    this.#follow();
    grid.element.addController(this);
  }

  get busy(): boolean {
    return !this.#rights.known || this.#questions > 0;
  }

  hostConnected(): void {
    this.#follow();
  }

  hostDisconnected(): void {
    this.#stopFollowing?.();
    this.#stopFollowing = undefined;
  }

  update(update: Update): void {
    const { element, records, use } = this.#grid;
    this.#hasNewRows ||= update.records;
    const mayWrite = use('editing') || element.dropMode;
    if (!this.#hasNewRows || !mayWrite || !this.#rights.varies('update')) return;
    this.#hasNewRows = false;
    this.#questions++;
    void records.limits!.learnAbout(element.loadedItems()).then(() => {
      this.#questions--;
      this.#grid.requestUpdate();
    });
  }

  destroy(): void {
    this.hostDisconnected();
    this.#stopHearingRecords();
    this.#grid.element.removeController(this);
    this.#grid.records.limits = undefined;
  }

  #hear({ kind }: RecordChange): void {
    if (kind === 'origin') this.#follow();
    if (kind === 'refresh') void this.#rights.refresh();
  }

  #follow(): void {
    const { element, records } = this.#grid;
    const stopEarlier = this.#stopFollowing;
    this.#rights = rightsOf(records.source);
    this.#stopFollowing = element.isConnected ? this.#rights.subscribe(() => this.#apply()) : undefined;
    stopEarlier?.();
    this.#apply();
  }

  #apply(): void {
    const rights = this.#rights;
    if (this.#applied?.rights === rights && this.#applied.known === rights.known) return;
    const before = this.#applied?.rights === rights ? this.#applied.known : undefined;
    // The rows that are loaded lack what was hidden until now.
    if (before?.hidden.some((path) => !rights.hides(path))) this.#grid.element.refresh();
    this.#applied = { rights, known: rights.known };
    this.#hasNewRows = true;
    this.#grid.records.limits = new GridLimits(this.#grid, rights);
    this.#grid.requestUpdate();
  }
}

export const plugin: BuiltInPlugin = (grid) => new FollowPermissions(grid);
