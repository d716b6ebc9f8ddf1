import { CrosshatchError } from '../../base/errors.js';
import { isSame } from '../../base/values.js';
import type { Field, Model } from '../../model/model.js';
import type { Filter } from '../query/query.js';
import type { PartialRepository, Source } from './source.js';

/** The part of a source that one caller is confined to. */
export interface Scope {
  /** Rows outside it are not there, not even as ancestors in a tree, and no write may take a row out of it. */
  filter?: Filter;
  /** By a reference's path: the other records that a query may look into. The rest read as empty. */
  referenceFilters?: ReadonlyMap<string, Filter>;
  /** Finds the records of a model, for a source that was not given them. */
  sourceOf?(model: Model<unknown>): Source<unknown> | undefined;
}

type Confine = (scope: Scope) => PartialRepository<unknown>;

const confinable = new WeakMap<object, { members: object; confine: Confine }>();

/** Makes a source that can be made again for any scope. */
export function scopedSource<S extends PartialRepository<unknown>>(make: (scope: Scope) => S): S {
  const source = make({});
  confinable.set(source, { members: { ...source }, confine: make });
  return source;
}

/** The source as made for `scope`, unless it is the application's own, or has a method replaced that would be lost. */
export function inScope(source: Source<unknown>, scope: Scope): PartialRepository<unknown> | undefined {
  const entry = confinable.get(source);
  return entry && isSame({ ...source }, entry.members) ? entry.confine(scope) : undefined;
}

export function referenceAt(model: Model<unknown> | undefined, path: string): Field & { target: Model<unknown> } {
  const field = model?.fieldAt(path);
  if (field?.type === 'reference') return field as Field & { target: Model<unknown> };
  throw new CrosshatchError('invalid', `"${path}" is not a reference field of this source's model.`);
}

export function refuseUnrelated(path: string): never {
  const cure = `Give them in the source's options: { related: { ${path}: source } }.`;
  throw new CrosshatchError('unsupported', `This source cannot reach the records that "${path}" points to. ${cure}`);
}
