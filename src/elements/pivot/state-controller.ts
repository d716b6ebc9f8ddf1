import type { ReactiveController, ReactiveElement } from 'lit';
import { isSame } from '../../base/values.js';
import { emit } from '../../core/events.js';
import type { PivotStateDetail } from './events.js';
import type { PivotProperties } from './properties.js';
import { entriesOf, readState, type PivotState } from './state.js';

/** Reads and applies a pivot's state, keeps it in `localStorage`, and fires the event for its changes. */
export class StateController implements ReactiveController {
  /** Whether the fields came from a state, which may name some that are gone. */
  isUnchecked = false;
  /** The state that the page gave, if the stored one has taken its place. */
  replacedState?: PivotState;

  readonly #host: ReactiveElement & PivotProperties;
  #restoredKey?: string;
  #announced?: PivotState;

  constructor(host: ReactiveElement & PivotProperties) {
    this.#host = host;
    host.addController(this);
  }

  get current(): PivotState {
    const { rows, columns, values, sort, expansion } = this.#host;
    return {
      version: 1,
      rows: entriesOf(rows),
      columns: entriesOf(columns),
      values: entriesOf(values),
      ...(sort && { sort }),
      ...(expansion && { expansion }),
    };
  }

  /** Says whether it could read the state. */
  apply(input: unknown): boolean {
    const state = readState(input);
    if (!state || isSame(state, this.current)) return !!state;
    this.assign(state);
    this.isUnchecked = true;
    return true;
  }

  assign({ rows, columns, values, sort, expansion }: PivotState): void {
    Object.assign(this.#host, { rows, columns, values, sort, expansion });
  }

  /** Carries out a user's gesture. */
  change(changes: Partial<PivotState>): void {
    this.assign({ ...this.current, ...changes });
    this.announce(true);
  }

  /** Applies the stored state when `state-key` is first seen. */
  restore(): void {
    if (this.#host.stateKey === this.#restoredKey) return;
    this.#restoredKey = this.#host.stateKey;
    const given = this.current;
    this.#useStorage((key) => this.apply(localStorage.getItem(key)));
    this.replacedState = isSame(given, this.current) ? undefined : given;
  }

  hostUpdated(): void {
    this.announce(false);
  }

  /** The state that a pivot starts with is no change. */
  announce(fromUser: boolean): void {
    const [before, state] = [this.#announced, this.current];
    this.#announced = state;
    if (!before || isSame(before, state)) return;
    this.#useStorage((key) => localStorage.setItem(key, JSON.stringify(state)));
    emit<PivotStateDetail>(this.#host, 'x-state-change', { state, fromUser });
  }

  #useStorage(action: (key: string) => void): void {
    try {
      if (this.#host.stateKey) action(this.#host.stateKey);
    } catch {
      // Storage that is full or forbidden costs the user their layout next time, and nothing now.
    }
  }
}
