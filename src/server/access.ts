import { CrosshatchError, toError } from '../base/errors.js';
import { isRecord } from '../base/values.js';
import { checkModelFilter } from '../data/query/check-query.js';
import { resolvePath } from '../data/query/model-path.js';
import type { Filter } from '../data/query/query.js';
import { learnInputs } from '../data/sources/field-inputs.js';
import type { Action } from '../data/sources/operations.js';
import { overlap } from '../data/sources/permissions.js';
import { settingsOf, type DatabaseSession } from '../data/sources/session.js';
import type { Source } from '../data/sources/source.js';
import type { Values } from '../data/sources/writes.js';
import { isBlank } from '../model/built-in-rules.js';
import type { Model } from '../model/model.js';
import { mayDerive, withDerived } from './derived.js';
import { RequestSession } from './request-session.js';

/**
 * What a caller is allowed, short of everything.
 *
 * @remarks
 * - A path through a reference is a read of the other model, and a record outside that model's filter reads as empty.
 *   Writing a reference is not a read: to limit its targets, put a path through it in the filter.
 * - A field is hidden with those that it is worked out from: by `compute`, as a generated column, or in the select list
 *   of a `query`. Hide a sort key, or a column that a view or a trigger works out from a hidden one, by its own name.
 * - A nested record is written whole. Its read-only members can be emptied, or moved between the rows of a list, but
 *   not given new values. To prevent that too, make the whole field read-only.
 * - A grant with a misspelt member or field allows nothing: the request fails with a 500.
 */
export interface Grant<Path extends string = string> {
  /** The rows that they may see and touch. It must hold before and after a write. */
  filter?: Filter<Path>;
  /** The fields that they may neither read nor write. */
  hidden?: readonly Path[];
  /** The fields that they may not write. */
  readOnly?: readonly Path[];
  /** The role and settings that SQL sources work with, for row-level security. It holds for the whole request. */
  session?: DatabaseSession;
}

export interface AccessRequest {
  request: Request;
  model: Model<unknown>;
  action: Action;
}

export type Authorize = (asked: AccessRequest) => boolean | Grant | Promise<boolean | Grant>;

const GRANT_MEMBERS = ['filter', 'hidden', 'readOnly', 'session'];

/** A slip in a grant, such as a misspelt name, would allow too much. It fails the request as the server's own fault. */
function checkGrant(model: Model<unknown>, answer: unknown, sortKeys: readonly string[] = []): Grant {
  try {
    if (!isRecord(answer) || Object.keys(answer).some((name) => !GRANT_MEMBERS.includes(name))) {
      throw new Error('It must be true, false or { filter, hidden, readOnly, session }.');
    }
    const { filter, hidden = [], readOnly = [], session } = answer as Grant;
    if ('session' in answer) settingsOf(session!);
    for (const path of [...hidden, ...readOnly]) {
      const isOwn = model.fields[path] ?? (sortKeys.includes(path) || !resolvePath(model, path).via);
      if (!isOwn) throw new Error(`"${path}" is a field of another model, so it belongs in that model's grant.`);
    }
    return { filter: checkModelFilter(model, filter), hidden, readOnly, session };
  } catch (cause) {
    throw new Error(`authorize gave a wrong answer for "${model.name}". ${toError(cause).message}`, { cause });
  }
}

function refuse(message: string, details?: object): never {
  throw new CrosshatchError('forbidden', message, details);
}

/** Whether a query on a path tells nothing of what a grant hides. */
export function isQueryable(model: Model<unknown>, { hidden = [] }: Grant, path: string): boolean {
  return !hidden.some((each) => overlap(each, path)) && !mayDerive(model, hidden, path);
}

/** What the caller of one request may do. It asks `authorize` once for each model and action. */
export class Access {
  readonly session = new RequestSession();

  readonly #request: Request;
  readonly #authorize: Authorize;
  readonly #sources: ReadonlyMap<string, Source<unknown>>;
  readonly #grants = new Map<string, Grant | undefined>();

  constructor(request: Request, authorize: Authorize, sources: ReadonlyMap<string, Source<unknown>>) {
    this.#request = request;
    this.#authorize = authorize;
    this.#sources = sources;
  }

  async #grantFor(model: Model<unknown>, action: Action): Promise<Grant | undefined> {
    const id = `${action} ${model.name}`;
    if (!this.#grants.has(id)) {
      const answer = await this.session.outside(() => this.#authorize({ request: this.#request, model, action }));
      const source = this.#sources.get(model.name);
      const grant = answer ? checkGrant(model, answer === true ? {} : answer, source?.sortKeys) : undefined;
      if (grant?.hidden?.length && action === 'read') {
        await learnInputs(source);
        grant.hidden = withDerived(model, grant.hidden);
      }
      this.#grants.set(id, grant);
    }
    return this.#grants.get(id);
  }

  /** The grant for something that this request does. */
  async ask(model: Model<unknown>, action: Action): Promise<Grant | undefined> {
    const grant = await this.#grantFor(model, action);
    this.session.add(grant?.session);
    return grant;
  }

  /** The grant for something that this request only tells of. An `authorize` may refuse by throwing. */
  async peek(model: Model<unknown>, action: Action): Promise<Grant | undefined> {
    try {
      return await this.#grantFor(model, action);
    } catch (error) {
      if (error instanceof CrosshatchError && error.code === 'forbidden') return undefined;
      throw error;
    }
  }

  async require(model: Model<unknown>, action: Action): Promise<Grant> {
    return (await this.ask(model, action)) ?? refuse(`You may not ${action} records of "${model.name}".`);
  }

  /** Refuses a query's paths unless all may be read. Gives the filters that hold behind the references among them. */
  async checkPaths(model: Model<unknown>, paths: Iterable<string>): Promise<Map<string, Filter>> {
    const check = (owner: Model<unknown>, grant: Grant, path: string, asked: string): void => {
      if (!isQueryable(owner, grant, path)) refuse(`You may not read "${asked}", or use it in a query.`);
    };
    const referenceFilters = new Map<string, Filter>();
    for (const path of new Set(paths)) {
      check(model, await this.require(model, 'read'), path, path);
      const via = model.fieldAt(path) && resolvePath(model, path).via;
      if (!via) continue;
      const grant = await this.require(via.target, 'read');
      check(via.target, grant, via.rest, path);
      if (grant.filter) referenceFilters.set(via.path, grant.filter);
    }
    return referenceFilters;
  }
}

/** Gives the values without the empty ones that a form sends for a new record's locked fields, or refuses them. */
export function checkWritable({ hidden = [], readOnly = [] }: Grant, values: Values, action: Action): Values {
  if (!hidden.length && !readOnly.length) return values;
  const isLocked = (name: string): boolean => [...hidden, ...readOnly].some((path) => overlap(path, name));
  const refused = Object.keys(values).filter(
    (name) => isLocked(name) && !(action === 'create' && isBlank(values[name])),
  );
  if (refused.length) {
    const fields = Object.fromEntries(refused.map((name) => [name, { code: 'readOnly' }]));
    refuse(`You may not write ${refused.map((name) => `"${name}"`).join(', ')}.`, { fields });
  }
  return Object.fromEntries(Object.entries(values).filter(([name]) => !isLocked(name)));
}
