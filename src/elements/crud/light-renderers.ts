import { Outlet, type Renderer, type ReusableRenderer } from '../../core/renderer.js';
import type { GridColumns } from '../grid/index.js';

function through(host: Element, renderer: Renderer<unknown[]>): ReusableRenderer<unknown[]> {
  const outlets = new WeakMap<Node, Outlet>();
  return {
    create() {
      const node = document.createElement('div');
      node.style.display = 'contents';
      outlets.set(node, new Outlet(host, node));
      return node;
    },
    update: (node, ...args) => outlets.get(node)!.render(renderer, ...args),
    destroy: (node) => outlets.get(node)!.clear(),
  };
}

function redirect(host: Element, content: unknown): unknown {
  if (Array.isArray(content)) return content.map((each) => redirect(host, each));
  return Object(content) === content ? through(host, content as Renderer<unknown[]>) : content;
}

/** Columns for a grid in the shadow of `host`, whose renderers draw into the light DOM of `host`, where page CSS is. */
export function withLightRenderers<T>(host: Element, columns: GridColumns<T>): GridColumns<T> {
  if (!Array.isArray(columns)) return columns;
  return (columns as unknown[]).map((column) => {
    if (typeof column !== 'object' || column === null) return column;
    const options = Object.entries(column).map(([name, value]: [string, unknown]) => {
      if (name === 'columns') return [name, withLightRenderers(host, value as GridColumns<T>)];
      return [name, ['renderer', 'header', 'footer'].includes(name) ? redirect(host, value) : value];
    });
    return Object.fromEntries(options) as unknown;
  }) as GridColumns<T>;
}
