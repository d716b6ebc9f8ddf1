import { CrosshatchError, describeValue } from '../../base/errors.js';
import type { Model } from '../../model/model.js';
import { boundSubscribe, confinedSubscribe } from '../changes/confined.js';
import { checkModelFilter } from '../query/check-query.js';
import { allOf, type Filter } from '../query/query.js';
import { hasUsableBatch, WRITE_NAMES } from './batch.js';
import { markBuiltIn } from './built-in-writes.js';
import { standingFor } from './guarded-batch.js';
import { guardsFor } from './guards.js';
import { canMatch, markMatching } from './matching.js';
import { OPERATION_NAMES, type OperationName } from './operations.js';
import { knowsCursors, pagingPlainly } from './plain-paging.js';
import { referenceAt } from './references.js';
import type { PartialRepository, Scopable, Scope } from './source.js';
import { withPivotTiedToTotals } from './tied-pivot.js';
import { readByPages, withAllTiedToFetch } from './whole-reading.js';

type AnySource = PartialRepository<unknown>;
type MethodName = OperationName | 'batch';

const SCOPE_MEMBERS: Record<keyof Scope, true> = { filter: true, referenceFilters: true, sourceOf: true };

/** By what a built-in `scoped` returned: the object that it was called on. */
const receivers = new WeakMap<object, AnySource>();

function refuseScope(problem: string): never {
  throw new CrosshatchError('invalid', `A scope is { filter, referenceFilters }, ${problem}.`);
}

/** A misspelt scope would confine nothing, so it is refused. */
function checkScope(model: Model<unknown> | undefined, scope: Scope): Scope {
  if (typeof scope !== 'object' || !scope) refuseScope(`not ${describeValue(scope)}`);
  const unknown = Object.keys(scope).find((name) => !Object.hasOwn(SCOPE_MEMBERS, name));
  if (unknown) refuseScope(`and has no "${unknown}"`);
  if (scope.referenceFilters && typeof scope.referenceFilters.get !== 'function')
    refuseScope('where the latter is a Map');

  const referenceFilters = new Map<string, Filter>();
  for (const [path, filter] of scope.referenceFilters ?? []) {
    const checked = checkModelFilter(referenceAt(model, path).target, filter);
    if (checked) referenceFilters.set(path, checked);
  }
  return { ...scope, filter: checkModelFilter(model, scope.filter), referenceFilters };
}

function intersect(outer: Scope, inner: Scope): Scope {
  const referenceFilters = new Map(outer.referenceFilters);
  for (const [path, filter] of inner.referenceFilters ?? []) {
    referenceFilters.set(path, allOf(referenceFilters.get(path), filter)!);
  }
  return { filter: allOf(outer.filter, inner.filter), referenceFilters, sourceOf: inner.sourceOf ?? outer.sourceOf };
}

/** A reference to the source's own model must not lead out of the filter. The handler sees to each path itself. */
function coveringSelf(model: Model<unknown> | undefined, scope: Scope): Scope {
  const { filter } = scope;
  if (!model || !filter || scope.sourceOf) return scope;
  const toSelf = Object.values(model.fields).filter(({ type, target }) => type === 'reference' && target === model);
  return intersect(scope, { referenceFilters: new Map(toSelf.map(({ name }) => [name, filter])) });
}

/** The operations that `source` has: from `confined` where that can be trusted with one, and otherwise guarded. */
function assemble(
  source: AnySource,
  scope: Scope,
  confined: Partial<AnySource> = {},
  isTrusted: (name: MethodName) => boolean = () => false,
): AnySource {
  const guards = guardsFor(source, scope);
  const { model, sortKeys } = source;
  const members: Record<string, unknown> = { ...confined, model, sortKeys, related: source.related?.bind(source) };
  for (const name of ['supports', 'maxPageSize'] as const) if (source[name]) members[name] = source[name];
  for (const name of OPERATION_NAMES) {
    if (source[name]) members[name] = isTrusted(name) ? confined[name] : guards[name];
    else delete members[name];
  }
  if (!hasUsableBatch(source)) delete members.batch;
  else members.batch = isTrusted('batch') ? confined.batch : standingFor(members, source, guards.batch);
  const result = members as unknown as AnySource;
  if (source.live !== undefined) result.live = source.live;
  if (source.subscribe) result.subscribe = scope.filter ? confinedSubscribe(source, result) : boundSubscribe(source);
  else delete result.subscribe;
  if (!knowsCursors(source)) result.fetch = pagingPlainly(result.fetch);
  // The built-in `all` knows nothing of what an application's `fetch` hides.
  if (result.all && isTrusted('all') && !isTrusted('fetch')) result.all = (...given) => readByPages(result, ...given);
  if (source.canMatch !== undefined) result.canMatch = source.canMatch;
  else if (!canMatch(result)) markMatching(result, () => canMatch(source));
  return withAllTiedToFetch(result);
}

/** Gives `scoped` to a source that cannot confine itself. */
export function scopableByGuards<S extends AnySource>(members: S): Scopable & S {
  const source = { ...withPivotTiedToTotals(withAllTiedToFetch(members)), scoped };

  function scoped(this: AnySource | undefined, scope: Scope): AnySource {
    return guarded(this ?? source, scope);
  }

  return source as Scopable & S;
}

function guarded(source: AnySource, scope: Scope): AnySource {
  const result = scopableByGuards(assemble(source, checkScope(source.model, scope)));
  receivers.set(result, source);
  return result;
}

/**
 * Gives `scoped` to a source that can be made again for any scope. It looks at the object that it is called on, so in
 * `{ ...source, update }` it finds the application's `update`, and guards that.
 */
export function scopable<S extends AnySource>(make: (scope: Scope) => S, current: Scope = {}): Scopable & S {
  const original = withPivotTiedToTotals(withAllTiedToFetch(make(current)));
  markBuiltIn(original.get, original.fetch, original.history);
  const source = { ...original, scoped };

  function scoped(this: AnySource | undefined, given: Scope): AnySource {
    const receiver = this ?? source;
    if (receiver.model !== original.model) return guarded(receiver, given);
    const scope = checkScope(original.model, given);
    const confined = scopable(make, intersect(current, coveringSelf(original.model, scope)));
    const result = assemble(receiver, scope, confined, (name) => receiver[name] === original[name]);
    receivers.set(result, receiver);
    return result;
  }

  return source as Scopable & S;
}

/** Any source within a scope. Whatever its own `scoped` leaves out or leaves as it was is guarded. */
export function confine(source: AnySource, scope: Scope): AnySource {
  const confined = typeof source.scoped === 'function' ? source.scoped(scope) : undefined;
  if (!confined || confined === source) return assemble(source, scope);

  // A proxy passes the call on to the source behind it, whose answer knows nothing of the proxy's own methods.
  const receiver = receivers.get(confined);
  if (receiver === source) return confined;
  if (receiver) {
    // If it wraps `fetch`, its `all` may be the one behind it with nothing but a new `this`.
    const isSame = (name: MethodName): boolean => source[name] === receiver[name];
    return assemble(source, scope, confined, (name) => isSame(name) || (name === 'all' && !isSame('fetch')));
  }

  // Instances of a class share their methods, so only a copied one shows that it was forgotten.
  const wasCopied = (name: MethodName): boolean => Object.hasOwn(source, name) && confined[name] === source[name];
  const names = OPERATION_NAMES.filter((name) => confined[name] && !wasCopied(name));
  const own = Object.fromEntries(names.map((name) => [name, confined[name]!.bind(confined)]));
  // A batch may go through any of the other writes, so it is no safer than they are.
  const isBatchConfined =
    confined.batch &&
    !wasCopied('batch') &&
    WRITE_NAMES.every((name) => (source[name] ? name in own : !confined[name]));
  const trusted = isBatchConfined ? { ...own, batch: confined.batch!.bind(confined) } : own;
  return assemble(source, scope, trusted, (name) => name in trusted);
}
