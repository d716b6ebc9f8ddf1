import { clamp } from '../../base/values.js';
import type { BindingsController } from './bindings-controller.js';
import { isWithin } from './form-paths.js';
import type { FormState } from './form-state.js';
import type { SectionOptions } from './layout-options.js';

/** What sections need from their form. */
export interface SectionsHost {
  readonly form: { readonly readOnly: boolean; requestUpdate(): void };
  readonly state: FormState;
  readonly bindings: BindingsController;
  /** Draws at once whatever is waiting to be drawn. */
  flush(): void;
  /** Shows the errors at or inside some paths, and resolves to whether there are none. */
  passes(paths: readonly string[]): Promise<boolean>;
  /** Focuses the button that adds a row, and returns whether there is a list at `path`. */
  focusEmptyList(path: string): boolean;
}

export type Display = NonNullable<SectionOptions['display']>;

const FOLDED = -1;

/** A set of tabs or steps, or one panel. At most one of its sections is shown. */
export class SectionSet {
  readonly display: Display;
  /** Starts the ids of its elements. */
  readonly id: string;

  readonly #host: SectionsHost;
  #paths: string[][] = [];
  #shown: number;
  #generation: number;
  #isChecking = false;

  constructor(host: SectionsHost, id: string, { display, folded }: SectionOptions) {
    this.#host = host;
    this.id = id;
    this.display = display!;
    this.#shown = display === 'panel' && folded ? FOLDED : 0;
    this.#generation = host.state.generation;
  }

  /** The paths of each section's fields. When sections come and go, the one that is shown stays so. */
  get paths(): string[][] {
    return this.#paths;
  }

  set paths(paths: string[][]) {
    const [shownPath] = this.#paths[this.#shown] ?? [];
    const index = paths.findIndex((own) => own.includes(shownPath));
    if (index >= 0) this.#shown = index;
    this.#paths = paths;
  }

  /** Steps start again with each record. */
  get shown(): number {
    const isStale = this.display === 'step' && this.#generation !== this.#host.state.generation;
    return isStale ? 0 : clamp(this.#shown, FOLDED, this.paths.length - 1);
  }

  /** Whether one of `paths` is in the section at `index`. */
  holds(index: number, paths: readonly string[]): boolean {
    return this.paths[index].some((own) => paths.some((path) => isWithin(path, own)));
  }

  show(index: number): void {
    this.#shown = index;
    this.#generation = this.#host.state.generation;
    this.#host.form.requestUpdate();
  }

  toggle(): void {
    this.show(this.shown === FOLDED ? 0 : FOLDED);
  }

  /** Goes to a step, unless one before it has an error: that is then shown instead. */
  async stepTo(index: number): Promise<void> {
    const { form, state, bindings } = this.#host;
    const { generation } = state;
    if (this.#isChecking) return;
    if (index > this.shown && !form.readOnly) {
      this.#isChecking = true;
      const passes = await this.#host.passes(this.paths.slice(this.shown, index).flat()).finally(() => {
        this.#isChecking = false;
      });
      if (!passes || generation !== state.generation) return;
    }
    this.show(index);
    this.#host.flush();
    const paths = this.paths[this.shown];
    for (const path of paths) {
      const editable = bindings.firstEditable(path);
      if (editable) return editable.focus();
      if (!form.readOnly && !state.access.isLocked(path) && this.#host.focusEmptyList(path)) return;
    }
    bindings.first(...paths)?.focus();
  }
}

/** The tabs, steps and panels of a form, from one render to the next. */
export class Sections {
  readonly #host: SectionsHost;
  #sets = new Map<string, SectionSet>();
  #earlier = this.#sets;
  #made = 0;

  constructor(host: SectionsHost) {
    this.#host = host;
  }

  /** Starts a render. A set that it does not ask for is forgotten by the next. */
  begin(): void {
    this.#earlier = this.#sets;
    this.#sets = new Map();
  }

  /** During a render: the set whose sections have these paths. `name` tells it from the others in the same place. */
  at(name: string, options: SectionOptions, paths: string[][]): SectionSet {
    let key = `${options.display} ${name}`;
    while (this.#sets.has(key)) key += '+';
    const set = this.#earlier.get(key) ?? new SectionSet(this.#host, `section-${this.#made++}`, options);
    set.paths = paths;
    this.#sets.set(key, set);
    return set;
  }

  /** Shows, of each set, the first section that holds one of `paths`. */
  reveal(paths: readonly string[]): void {
    for (const set of this.#sets.values()) {
      const index = set.paths.findIndex((_, at) => set.holds(at, paths));
      if (index >= 0 && index !== set.shown) set.show(index);
    }
  }

  isHidden(path: string): boolean {
    const hides = (set: SectionSet): boolean => set.paths.some((_, at) => at !== set.shown && set.holds(at, [path]));
    return [...this.#sets.values()].some(hides);
  }
}
