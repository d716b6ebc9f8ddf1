import type { HTMLAttributes, PublicProps, VNode } from 'vue';
import type { RendererArgs } from '../renderers.js';

/** The attributes of any HTML element, with `Own` in place of those of the same names. */
export type HostProps<Own> = Omit<HTMLAttributes, keyof Own> & PublicProps & Partial<Own>;

/** A scoped slot that takes the place of a renderer. */
export type RendererSlot<Renderer> = (scope: {
  item: RendererArgs<Renderer>[0];
  context: RendererArgs<Renderer>[1];
}) => VNode[];

type ColumnRenderer<Columns> = Columns extends readonly (infer Column)[]
  ? Column extends { renderer?: infer Renderer }
    ? Renderer
    : never
  : never;

export type CellSlots<Columns> = Record<`cell-${string}`, RendererSlot<ColumnRenderer<Columns>>> &
  Record<`${'header' | 'footer'}-${string}`, PlainSlot>;

export type PlainSlot = () => VNode[];

/** What Vue's type checker reads from a component. */
export interface Instance<Element, Props, Slots> {
  $props: Props;
  $slots: Partial<Slots>;
  /** The custom element, for its methods. */
  element: Element;
}
