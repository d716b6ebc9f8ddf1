import { isSame } from '../base/values.js';

/** What the bindings know about an element. It is generated from the manifest. */
export interface ElementSpec {
  tag: string;
  /** The properties that can be set. */
  properties: readonly string[];
  /** Those of them that are `true` or `false`. */
  flags: readonly string[];
  events: readonly string[];
  /** For each property that users can change, the events that follow a change. The first is the element's main value. */
  models: Readonly<Record<string, readonly string[]>>;
}

/** Comparing a million rows would cost more than showing them again. */
const isUnchanged = (name: string, a: unknown, b: unknown): boolean => (name === 'items' ? a === b : isSame(a, b));

/** Writes a framework's props to an element. A template makes new objects on each render; only real changes pass. */
export class PropertyWriter {
  readonly #element: Record<string, unknown>;
  readonly #models: ElementSpec['models'];
  readonly #written = new Map<string, { initial: unknown; value: unknown }>();
  #writing?: string;

  constructor(element: Element, { models }: Pick<ElementSpec, 'models'>) {
    this.#element = element as unknown as Record<string, unknown>;
    this.#models = models;
  }

  read(name: string): unknown {
    return this.#element[name];
  }

  /** Writes what changed since the last call. Models come last, since new `items` may change the selection. */
  writeAll(values: Record<string, unknown>): void {
    const isModel = (name: string): number => Number(Object.hasOwn(this.#models, name));
    for (const name of Object.keys(values).sort((a, b) => isModel(a) - isModel(b))) this.#write(name, values[name]);
  }

  /** Writes a value unless the element has it now, whatever was written before. */
  enforce(name: string, value: unknown): void {
    if (value !== undefined && !isSame(this.read(name), value)) this.#assign(name, value);
  }

  /** Whether an event only repeats the value that is being written, which its owner knows already. */
  isEcho(eventType: string): boolean {
    return this.#writing !== undefined && Boolean(this.#models[this.#writing]?.includes(eventType));
  }

  /** `undefined` stands for a prop that is not given, and brings back what the element had without it. */
  #write(name: string, value: unknown): void {
    const last = this.#written.get(name);
    if (isUnchanged(name, last?.value, value)) return;
    const initial = last ? last.initial : this.read(name);
    this.#written.set(name, { initial, value });
    if (value === undefined) this.#assign(name, initial);
    else if (Object.hasOwn(this.#models, name)) this.enforce(name, value);
    else this.#assign(name, value);
  }

  #assign(name: string, value: unknown): void {
    this.#writing = name;
    try {
      this.#element[name] = value;
    } finally {
      this.#writing = undefined;
    }
  }
}

/** `x-selection-change` gives `selectionChange`. */
export const eventName = (eventType: string): string =>
  eventType.replace(/^x-/, '').replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());

/** React and Vue keep the prop `key` for themselves. */
export const propName = (property: string): string => (property === 'key' ? 'columnKey' : property);

export const capitalized = (name: string): string => name[0].toUpperCase() + name.slice(1);
