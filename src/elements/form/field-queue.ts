import { setChildPartValue } from 'lit/directive-helpers.js';
import { Directive, directive, type ChildPart } from 'lit/directive.js';
import { yieldToPage } from '../../base/slices.js';
import type { Content } from '../../core/renderer.js';

/** Short, because the browser then needs longer still to lay out and paint what was made. */
const STEP_MS = 6;

interface Gap {
  make(): Content;
  content?: Content;
  part?: ChildPart;
}

const showGap = directive(
  class extends Directive {
    render(gap: Gap): Content {
      return gap.content;
    }

    override update(part: ChildPart, [gap]: [Gap]): Content {
      gap.part = part;
      return this.render(gap);
    }
  },
);

/** Fills the gaps that a render left for fields, a few milliseconds at a time. */
export class FieldQueue {
  /** There while it is at work. */
  running?: Promise<void>;

  readonly #onEnd: () => void;
  #gaps: Gap[] = [];

  /** `onEnd` is called when the last gap is filled, or one cannot be. */
  constructor(onEnd: () => void) {
    this.#onEnd = onEnd;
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
      if (gap.part) setChildPartValue(gap.part, gap.content);
    } catch {
      this.clear();
    }
    if (this.length === 0) this.#onEnd();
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
