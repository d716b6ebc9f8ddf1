import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { readPath } from '../../base/paths.js';
import { isEmpty, isSame } from '../../base/values.js';
import { choicesAt } from '../../model/conditions.js';
import type { Finding } from '../../model/custom-rules.js';
import type { ControlElement } from './controls.js';
import { createField, elementFor, FieldBinding, fieldOf, type BindingSetup } from './field-binding.js';
import type { FieldSetup } from './field-elements.js';
import { isWithin, pathAfterMove, pathAfterRemoval } from './form-paths.js';
import type { FormState } from './form-state.js';

type BindingsHost = ReactiveControllerHost & HTMLElement;

interface Bound {
  path: string;
  readonly binding: FieldBinding;
  /** What a generated element was made from; when that changes, it is made anew. */
  readonly recipe?: unknown[];
  readonly listeners: AbortController;
  /** The generation of the form in which the user was last here. */
  entered?: number;
  /** The user's last edit here: its place among all their edits, and whether it left text that gives no value. */
  typed?: { order: number; isUnreadable: boolean };
  /** What the element was last known to hold. */
  held?: { value: unknown; generation: number; locale: string };
}

function recipeOf(setup: BindingSetup): unknown[] {
  const choice = elementFor(fieldOf(setup), setup);
  // Functions are not compared: options written inline are new on each render of their owner.
  return [setup.model, typeof choice === 'string' && choice];
}

/** Keeps the elements of a form's fields from one render to the next, and in step with the draft. */
export class BindingsController implements ReactiveController {
  readonly #host: BindingsHost;
  readonly #state: FormState;
  readonly #fieldLeft: (path: string) => void;
  readonly #children = globalThis.MutationObserver && new MutationObserver(() => this.#host.requestUpdate());
  /** In the order of the page. */
  #bound: Bound[] = [];
  #unclaimed = new Set<Bound>();
  /** How many fields have a turn, and are yet to be made. */
  #reserved = 0;
  #editCount = 0;

  /** `fieldLeft` is called when the user has finished with a field. */
  constructor(host: BindingsHost, state: FormState, fieldLeft: (path: string) => void) {
    this.#host = host;
    this.#state = state;
    this.#fieldLeft = fieldLeft;
    host.addController(this);
  }

  hostConnected(): void {
    this.#children.observe(this.#host, { childList: true, subtree: true, attributeFilter: ['name'] });
    this.#host.requestUpdate();
  }

  hostDisconnected(): void {
    this.#children.disconnect();
  }

  /** Runs `render`, and lets go of the fields that it did not ask for. */
  collect<Result>(render: () => Result): Result {
    this.#unclaimed = new Set(this.#bound);
    this.#bound = [];
    this.#reserved = 0;
    try {
      return render();
    } finally {
      this.#unclaimed.forEach((bound) => this.#release(bound));
      this.#unclaimed.clear();
    }
  }

  /** During a render: the generated field at a path, if the render before had one that is still right. */
  kept(path: string, setupOf: () => FieldSetup): FieldBinding | undefined {
    const old = this.#claim((bound) => bound.path === path && !!bound.recipe);
    if (!old) return undefined;
    const setup = this.#withConditions(path, setupOf());
    if (recipeOf(setup).every((part, at) => part === old.recipe![at])) return this.#refresh(old, setup);
    this.#release(old);
  }

  /** During a render: keeps a field's turn in the page, and gives what makes it. Fields must be made in that order. */
  reserve(path: string): (setup: FieldSetup) => FieldBinding {
    const turn = this.#bound.length + this.#reserved;
    this.#reserved++;
    return (given) => {
      const setup = this.#withConditions(path, given);
      const bound = this.#listen(path, createField(setup), recipeOf(setup));
      bound.binding.element.setAttribute('name', path);
      bound.binding.element.part.add('field');
      this.#reserved--;
      return this.#refresh(bound, setup, turn);
    };
  }

  handWritten(path: string, elements: ControlElement[], given: FieldSetup): FieldBinding {
    const setup = this.#withConditions(path, given);
    const kept = this.#claim((bound) => bound.path === path && isSame(bound.binding.elements, elements));
    if (kept) return this.#refresh(kept, setup);
    // An element that was renamed must be free of its old binding before it gets the new one.
    const old = this.#claim(({ binding }) => binding.elements.some((element) => elements.includes(element)));
    if (old) this.#release(old);
    const bound = this.#listen(path, new FieldBinding(elements, setup, true));
    setup.onCreate?.(elements[0], bound.binding.field);
    return this.#refresh(bound, setup);
  }

  /** The first field that is at or inside one of the paths. */
  first(...paths: string[]): FieldBinding | undefined {
    return this.#bound.find((bound) => paths.some((path) => isWithin(bound.path, path)))?.binding;
  }

  /** The first field inside `path` that can be edited. */
  firstEditable(path: string): FieldBinding | undefined {
    return this.#bound.find(
      (bound) =>
        isWithin(bound.path, path) && !bound.binding.element.matches('[readonly], [hidden], :disabled, [type=hidden]'),
    )?.binding;
  }

  /** Focuses the first field inside `path`, passing over those that cannot be edited if it can. */
  focusInside(path: string): void {
    (this.firstEditable(path) ?? this.first(path))?.focus();
  }

  /** Whether the user edited the field at `path` while the text in another was waiting to become a value. */
  isEditedAfterText(path: string, textPath: string): boolean {
    const [edit, text] = [path, textPath].map((each) => this.#bound.find((bound) => bound.path === each)?.typed);
    return !!edit && !!text?.isUnreadable && edit.order > text.order;
  }

  problems(): Finding[] {
    return this.#bound.flatMap(({ path, binding }): Finding[] => {
      const problem = !this.#state.isHidden(path) && binding.problem();
      return problem ? [[path, problem]] : [];
    });
  }

  /** Generated elements stay with their rows, and so keep even what cannot be read. */
  rowRemoved(listPath: string, index: number): void {
    this.#bound = this.#bound.filter((bound) => {
      const path = bound.recipe ? pathAfterRemoval(bound.path, listPath, index) : bound.path;
      if (path === undefined) this.#release(bound);
      else if (path !== bound.path) {
        bound.path = path;
        bound.binding.element.setAttribute('name', path);
      }
      return path !== undefined;
    });
  }

  rowMoved(listPath: string, from: number, to: number): void {
    for (const bound of this.#bound) {
      const path = bound.recipe ? pathAfterMove(bound.path, listPath, from, to) : bound.path;
      if (path === bound.path) continue;
      bound.path = path;
      bound.binding.element.setAttribute('name', path);
    }
  }

  #withConditions(path: string, setup: FieldSetup): BindingSetup {
    const place = this.#state.placeAt(path);
    const hidden = this.#state.isHidden(path) || undefined;
    const write = this.#state.access.writeAt(path);
    return { ...setup, hidden, write, required: place?.required, choices: choicesAt(place) };
  }

  #claim(test: (bound: Bound) => boolean): Bound | undefined {
    for (const bound of this.#unclaimed) if (test(bound) && this.#unclaimed.delete(bound)) return bound;
  }

  #listen(path: string, binding: FieldBinding, recipe?: unknown[]): Bound {
    const bound: Bound = { path, binding, recipe, listeners: new AbortController() };
    const { signal } = bound.listeners;
    for (const element of binding.elements) {
      element.addEventListener('input', () => this.#edited(bound), { signal });
      element.addEventListener('change', () => this.#edited(bound, true), { signal });
      element.addEventListener('focusin', () => this.#entered(bound), { signal });
      element.addEventListener('focusout', () => this.#left(bound), { signal });
    }
    return bound;
  }

  #entered(bound: Bound): void {
    bound.entered = this.#state.generation;
  }

  // A field that merely kept the focus through a discard, or a change of record, has not been visited.
  #left({ entered, path }: Bound): void {
    if (entered === this.#state.generation) this.#fieldLeft(path);
  }

  #edited(bound: Bound, isFinished = false): void {
    const value = bound.binding.read();
    this.#entered(bound);
    this.#state.asUser(() => this.#state.set(bound.path, value ?? null, value === undefined));
    // Not the draft's value, which a listener may have changed since. Only an unticked box may stand for an empty one.
    const stored = readPath(this.#state.draft, bound.path) ?? null;
    if (bound.held) bound.held.value = value === false && isEmpty(stored) ? stored : (value ?? null);
    if (isFinished) this.#fieldLeft(bound.path);
    else bound.typed = { order: ++this.#editCount, isUnreadable: value === undefined };
    this.#host.requestUpdate();
  }

  #refresh(bound: Bound, setup: BindingSetup, turn = this.#bound.length): FieldBinding {
    const { binding, held, path } = bound;
    const { draft, generation } = this.#state;
    const value = readPath(draft, path) ?? null;
    this.#bound.splice(turn, 0, bound);
    binding.configure(setup);
    const isCurrent = held?.generation === generation && isSame(held.value, value);
    // Text from a converter may be in the old locale, and a <select> may have been given its options only now.
    const isMisread = (): boolean =>
      value !== null &&
      (held!.locale !== setup.locale || binding.element.localName === 'select') &&
      !isSame(binding.read(), value);
    if (!isCurrent) bound.typed = undefined;
    if (!isCurrent || isMisread()) binding.write(value);
    bound.held = { value, generation, locale: setup.locale };
    return binding;
  }

  #release({ binding, listeners, recipe }: Bound): void {
    listeners.abort();
    if (!recipe) binding.release();
  }
}
