import { AsyncDirective, directive } from 'lit/async-directive.js';
import { yieldToPage } from '../../base/slices.js';
import type { Content } from '../../core/renderer.js';

/** Short, because the browser then needs as long again to style and lay out what was made. */
const STEP_MS = 4;

interface Gap {
  make(): Content;
  content?: Content;
  directive?: AsyncDirective;
}

const showGap = directive(
  class extends AsyncDirective {
    render(gap: Gap): Content {
      gap.directive = this;
      return gap.content;
    }
  },
);

/** Fills the gaps that a render left for fields, a few milliseconds at a time. */
export class FieldQueue {
  /** There while it is at work. */
  running?: Promise<void>;

  readonly #onFailure: () => void;
  #gaps: Gap[] = [];

  constructor(onFailure: () => void) {
    this.#onFailure = onFailure;
  }

  get length(): number {
    return this.#gaps.length;
  }

  /** A gap for a template, which gets what `make` gives when its turn comes. */
  add(make: () => Content): Content {
    const gap = { make };
    this.#gaps.push(gap);
    return showGap(gap) as Content;
  }

  /** Forgets the gaps of an earlier render. */
  clear(): void {
    this.#gaps = [];
  }

  start(): void {
    this.running ??= this.#run();
  }

  /** Fills one gap, and says whether there was any. */
  fillNext(): boolean {
    const gap = this.#gaps.shift();
    if (!gap) return false;
    try {
      gap.content = gap.make();
      gap.directive?.setValue(gap.content);
    } catch {
      this.#onFailure();
    }
    return true;
  }

  async #run(): Promise<void> {
    while (this.length > 0) {
      await yieldToPage();
      const deadline = performance.now() + STEP_MS;
      // A new field draws itself in a microtask, and that is most of its cost.
      while (performance.now() < deadline && this.fillNext()) await Promise.resolve();
    }
    this.running = undefined;
  }
}
