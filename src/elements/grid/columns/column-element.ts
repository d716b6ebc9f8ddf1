import { ReactiveElement, type ComplexAttributeConverter } from 'lit';
import { property } from 'lit/decorators.js';
import { withPrefixes } from '../../../core/define.js';
import type { GridColumn, GridColumnGroup, GridHeading } from './options.js';

/** For a flag that is on unless its attribute says `false`, like `draggable`. */
export const onUnlessFalse: ComplexAttributeConverter = {
  fromAttribute: (value) => (value === null ? undefined : value !== 'false'),
};

const frozenSide: ComplexAttributeConverter = {
  fromAttribute: (value) => (value === 'start' || value === 'end' ? value : value !== null && value !== 'false'),
};

/** The method by which a grid is told that its column elements have changed. */
export const columnsChanged = Symbol();

interface ColumnOwner extends Element {
  [columnsChanged]?(): void;
}

/** What `<x-column>` and `<x-column-group>` share. They draw nothing; they tell their grid when they change. */
export abstract class ColumnElement extends ReactiveElement {
  /** Text or a renderer. A list gives one header row to each entry. */
  @property() header?: GridHeading | GridHeading[];
  /** The key of a message, to use in place of `header`. */
  @property({ attribute: 'header-key' }) headerKey?: string;
  /** Text or a renderer. A list gives one footer row to each entry. */
  @property() footer?: GridHeading | GridHeading[];
  /** Stays in view at the start (`true` or `start`) or at the `end`. */
  @property({ converter: frozenSide }) frozen?: boolean | 'start' | 'end';

  private grid?: ColumnOwner | null;

  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, 'hidden'];
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    if (name === 'hidden') this.requestUpdate();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.grid = this.closest<HTMLElementTagNameMap['x-grid']>(withPrefixes('x-grid'));
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.requestUpdate();
  }

  /** @internal */
  override requestUpdate(...change: Parameters<ReactiveElement['requestUpdate']>): void {
    super.requestUpdate(...change);
    this.grid?.[columnsChanged]?.();
  }

  protected override createRenderRoot(): this {
    return this;
  }

  /** @internal */
  toOptions(): GridColumn | GridColumnGroup {
    // Properties that were set before the upgrade take effect in the first update.
    if (!this.hasUpdated && this.isConnected) this.performUpdate();
    const names = [...(this.constructor as typeof ReactiveElement).elementProperties.keys(), 'hidden'];
    const entries = names.map((name) => [name, this[name as keyof this]] as const);
    return Object.fromEntries(entries.filter(([, value]) => value != null));
  }
}

/** The columns that an element's children declare. */
export function columnsDeclaredIn(parent: Element): (GridColumn | GridColumnGroup)[] {
  return [...parent.children].filter((child) => child instanceof ColumnElement).map((child) => child.toOptions());
}
