import { isRecord } from '../base/values.js';
import type { ReusableRenderer } from '../core/renderer.js';

type Members = Record<string, unknown>;

type RendererName = 'renderer' | 'header' | 'footer' | `${string}Renderer`;
export type RendererArgs<R> = R extends ReusableRenderer<infer Args> ? Args : never;

/** A framework's own ways to write a renderer: as a function that returns `output`, or as a `template`. */
export interface RendererForms {
  output: unknown;
  template: unknown;
}

type OwnRenderer<R, Forms extends RendererForms> =
  ((...args: RendererArgs<R>) => Forms['output']) | Forms['template'] | Exclude<R, (...args: never) => unknown>;

type Columns<C, Forms extends RendererForms> = C extends readonly (infer Column)[]
  ? readonly (Column extends object ? WithRenderers<Column, Forms> : Column)[]
  : C;

/** The properties of `T`, where each renderer, also in a column, takes a framework's forms. */
export type WithRenderers<T, Forms extends RendererForms> = {
  [Name in keyof T]: Name extends RendererName
    ? OwnRenderer<T[Name], Forms>
    : Name extends 'columns'
      ? Columns<T[Name], Forms>
      : T[Name];
};

export const isRendererName = (name: string): boolean => /^(renderer|header|footer)$|Renderer$/.test(name);

/** Where a renderer is: its property's name, and the key of its column if it has one. */
export interface RendererPlace {
  name: string;
  column?: string;
}

export type Adapter = (renderer: unknown, place: RendererPlace) => unknown;

function adaptColumn(given: Members, adapt: Adapter, position: string): Members {
  const column = [given.key, given.path].find((key) => typeof key === 'string') ?? position;
  const copy = { ...given };
  for (const name of new Set(['renderer', 'header', 'footer', ...Object.keys(given)].filter(isRendererName))) {
    const adapted = adapt(given[name], { name, column });
    if (adapted !== given[name]) copy[name] = adapted;
  }
  if (Array.isArray(given.columns)) copy.columns = adaptColumns(given.columns, adapt, `${position}.`);
  return copy;
}

function adaptColumns(columns: unknown[], adapt: Adapter, within = '#'): unknown[] {
  return columns.map((given, index) => {
    const options = typeof given === 'string' ? { path: given } : given;
    return isRecord(options) ? adaptColumn(options, adapt, `${within}${index}`) : given;
  });
}

/** Gives a property's value with each renderer in it, or each place for one, passed through `adapt`. */
export function adaptRenderers(name: string, value: unknown, adapt: Adapter): unknown {
  if (isRendererName(name)) return adapt(value, { name });
  return name === 'columns' && Array.isArray(value) ? adaptColumns(value, adapt) : value;
}

export function createOutputNode(): HTMLElement {
  const node = document.createElement('div');
  node.style.display = 'contents';
  return node;
}

/** Tells one row from another, so that a recycled cell does not hand its state on to the next row. */
export function identityOf([item, context]: unknown[]): unknown {
  return (isRecord(context) ? context.key : undefined) ?? item;
}
