import type { HTMLAttributes, ReactNode, RefAttributes } from 'react';
import type { WithRenderers } from '../renderers.js';

/** The props of any HTML element, with `Own` in place of those of the same names. */
export type HostProps<Element, Own> = Omit<HTMLAttributes<Element>, keyof Own> & RefAttributes<Element> & Partial<Own>;

export type ReactProperties<Element, Names extends keyof Element> = WithRenderers<
  Pick<Element, Names>,
  { output: ReactNode; template: never }
>;

/** The element's own DOM event, not a synthetic one. */
export type Handler<Element, Fired> = (event: Fired & { currentTarget: Element; target: Element }) => void;
