import { CrosshatchError, describeValue } from '../base/errors.js';
import type { OperationName } from '../data/sources/operations.js';
import type { PartialRepository } from '../data/sources/source.js';
import type { Model } from '../model/model.js';

export type Served = PartialRepository<unknown> & { model: Model<unknown> };

/** What a URL names: a collection, a record in it, or a record's file. */
export interface Route {
  source: Served;
  key?: string;
  file?: string;
  /** The record that the collection is under, and the field by which its children point to it. */
  owner?: { source: Served; key: string; field: string };
}

function linkField(child: Model<unknown>, owner: Model<unknown>): string | undefined {
  const links = Object.values(child.fields)
    .filter((field) => field.type === 'reference' && !field.multiple && field.target!.name === owner.name)
    .map(({ name }) => name);
  return links.find((name) => name === child.parent) ?? links[0];
}

function match(steps: string[], sources: ReadonlyMap<string, Served>, owner?: Route['owner']): Route | undefined {
  const [name, key, next] = steps;
  const source = sources.get(name);
  if (!source) return;
  if (steps.length < 3) return { source, key, owner };
  if (steps.length === 3 && source.model.fields[next]?.type === 'file') return { source, key, file: next, owner };
  const child = sources.get(next);
  const field = !owner && child && linkField(child.model, source.model);
  return field ? match(steps.slice(2), sources, { source, key, field }) : undefined;
}

function stepsOf(path: string): string[] {
  try {
    return path.replace(/\/$/, '').split('/').map(decodeURIComponent);
  } catch {
    return [];
  }
}

export function findRoute(path: string, base: string, sources: ReadonlyMap<string, Served>): Route {
  const route = path.startsWith(`${base}/`) && match(stepsOf(path.slice(base.length + 1)), sources);
  if (route) return route;
  throw new CrosshatchError('not-found', `There is nothing at ${describeValue(path)}.`);
}

/** The handler has `get` and `permissions` for any source. */
export const isServed = (source: Served, name: OperationName): boolean =>
  name === 'get' || name === 'permissions' || !!source[name];
