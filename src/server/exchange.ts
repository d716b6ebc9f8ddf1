import { CrosshatchError, describeValue } from '../base/errors.js';
import type { Key } from '../base/keys.js';
import { readPath } from '../base/paths.js';
import { checkGroupQuery, checkQuery, checkTotalsQuery } from '../data/query/check-query.js';
import { pathsOf } from '../data/memory/context.js';
import { allOf, type Filter } from '../data/query/query.js';
import type { Scope } from '../data/sources/scope.js';
import { filesAt, inertTypeOf, noSuchFile } from '../data/sources/stored-files.js';
import { checkKey, checkVersion, type Values } from '../data/sources/writes.js';
import type { Model } from '../model/model.js';
import { Access, checkWritable, type Action, type Authorize, type Grant } from './access.js';
import { checkedValues, type BeforeWrite } from './before-write.js';
import { confine, type Confined } from './confine.js';
import { streamDownload, type UploadLimits } from './files/index.js';
import { guardNestedReadOnly } from './nested-read-only.js';
import { fileIdOf, presenter, restoreFiles } from './present.js';
import { jsonResponse, PRIVATE } from './problems.js';
import { readValues } from './read-body.js';
import { readQuery } from './read-query.js';
import type { Route, Served } from './routes.js';

export interface Settings {
  base: string;
  sources: ReadonlyMap<string, Served>;
  authorize: Authorize;
  beforeWrite?: BeforeWrite;
  uploads?: UploadLimits;
}

const hasCode = (error: unknown, code: string): error is CrosshatchError =>
  error instanceof CrosshatchError && error.code === code;

/** One request and its answer. Each public method is an operation of the API. */
export class Exchange {
  readonly #request: Request;
  readonly #route: Route;
  readonly #model: Model<unknown>;
  readonly #settings: Settings;
  readonly #access: Access;
  /** Under an owner: the value that its children have. */
  #link?: { path: string; value: unknown };

  constructor(request: Request, route: Route, settings: Settings) {
    this.#request = request;
    this.#route = route;
    this.#model = route.source.model;
    this.#settings = settings;
    this.#access = new Access(request, settings.authorize, settings.sources);
  }

  async query(readParameters: () => Promise<URLSearchParams> | URLSearchParams): Promise<Response> {
    const model = this.#model;
    const grant = await this.#begin('read');
    const parameters = await readParameters();
    const view = parameters.get('view');
    const { offset, limit, sort, filter, parent, locale, path, direction, aggregates } = readQuery(parameters);
    const options = { signal: this.#request.signal };
    const sourceFor = async (paths: string[], checked?: Filter): Promise<Confined> =>
      this.#confined(grant, await this.#access.checkPaths(model, [...paths, ...pathsOf(checked)]));

    if (!view) {
      // `null` cannot be a key unless keys are text.
      const isRoot = parent === 'null' && model.fields[model.key].type !== 'text';
      const asked = { offset, limit, sort, filter, parent: isRoot ? null : parent, locale };
      const query = checkQuery(model, asked, this.#route.source.sortKeys);
      const paths = [...query.sort!.map((term) => term.path), ...(parent === undefined ? [] : [model.parent!])];
      const { items, total } = await (await sourceFor(paths, query.filter)).fetch(query, options);
      return jsonResponse({ items: items.map(presenter(this.#settings.base, model, grant.hidden)), total });
    }
    if (!(view === 'groups' || view === 'totals' || view === 'distinct') || !this.#route.source[view]) {
      throw new CrosshatchError('unsupported', `"${model.name}" has no view ${describeValue(view)}.`);
    }
    const totals = checkTotalsQuery(model, { filter, aggregates, locale });
    const paths = totals.aggregates.map((aggregate) => aggregate.path);
    if (view === 'totals') return jsonResponse(await (await sourceFor(paths, totals.filter)).totals!(totals, options));
    const query = checkGroupQuery(model, { ...totals, path, offset, limit, direction }, view);
    return jsonResponse(await (await sourceFor([path, ...paths], query.filter))[view]!(query, options));
  }

  async get(): Promise<Response> {
    const grant = await this.#begin('read');
    const record = await this.#confined(grant).get(this.#key());
    return jsonResponse(presenter(this.#settings.base, this.#model, grant.hidden)(record));
  }

  async file(id: string | null): Promise<Response> {
    const field = this.#route.file!;
    const source = this.#confined(await this.#begin('read'));
    await this.#access.checkPaths(this.#model, [field]);
    const index = filesAt(await source.get(this.#key()), field).findIndex((file) => !id || fileIdOf(file) === id);
    const file = index >= 0 && source.file ? await source.file(this.#key(), field, index) : noSuchFile(field);
    return streamDownload(file, { name: file.name, type: inertTypeOf(file.type), headers: PRIVATE });
  }

  async create(): Promise<Response> {
    const grant = await this.#begin('create');
    const values = await this.#readValues();
    if (this.#link) values[this.#link.path] ??= this.#link.value;
    const record = await this.#confined(grant).create!(await this.#check('create', grant, values));
    const path = [this.#model.name, String(readPath(record, this.#model.key))].map(encodeURIComponent).join('/');
    return jsonResponse(await this.#show(record, grant), 201, { location: `${this.#settings.base}/${path}` });
  }

  async update(version: number | undefined): Promise<Response> {
    const grant = await this.#begin('update');
    const values = await this.#readValues();
    const record = await this.#writeLatest(grant, version, async (source, current) => {
      const changes = await this.#check('update', grant, restoreFiles(this.#model, values, current), current);
      return source.update!(this.#key(), changes, version);
    });
    return jsonResponse(await this.#show(record, grant));
  }

  async delete(version: number | undefined): Promise<Response> {
    await this.#writeLatest(await this.#begin('delete'), version, (source) => source.delete!(this.#key(), version));
    return new Response(null, { status: 204, headers: PRIVATE });
  }

  #key(): Key {
    return checkKey(this.#model, this.#route.key);
  }

  /** Authorizes the action, and a read of the record that the route is under. */
  async #begin(action: Action): Promise<Grant> {
    const grant = await this.#access.require(this.#model, action);
    const { owner } = this.#route;
    if (owner) {
      const { model } = owner.source;
      const { filter } = await this.#access.require(model, 'read');
      if (action === 'read') await this.#access.checkPaths(this.#model, [owner.field]);
      const record = await confine(owner.source, this.#scope({ filter })).get(owner.key);
      this.#link = { path: owner.field, value: readPath(record, model.key) };
    }
    return grant;
  }

  #scope(scope: Scope): Scope {
    return { ...scope, sourceOf: ({ name }) => this.#settings.sources.get(name) };
  }

  #confined(grant: Grant, referenceFilters?: Scope['referenceFilters']): Confined {
    const filter = allOf(grant.filter, this.#link && { ...this.#link, op: 'eq' });
    return confine(this.#route.source, this.#scope({ filter, referenceFilters }));
  }

  #readValues(): Promise<Values> {
    return readValues(this.#request, this.#model, this.#settings.uploads);
  }

  #check(action: 'create' | 'update', grant: Grant, given: Values, current?: Values): Promise<Values> {
    const values = guardNestedReadOnly(this.#model, checkWritable(grant, given, action), current);
    const write = { request: this.#request, model: this.#model, action, values, current };
    return checkedValues(write, this.#settings.beforeWrite);
  }

  async #writeLatest(
    grant: Grant,
    version: number | undefined,
    write: (source: Confined, current: Values) => Promise<unknown>,
  ): Promise<unknown> {
    const source = this.#confined(grant);
    try {
      const current = (await source.get(this.#key())) as Values;
      checkVersion(this.#model, current, version);
      return await write(source, current);
    } catch (error) {
      if (!hasCode(error, 'conflict') || !error.current) throw error;
      throw new CrosshatchError('conflict', error.message, { current: await this.#show(error.current, grant) });
    }
  }

  /** A write shows no more of a record than a read would: at the least, its key and version. */
  async #show(record: unknown, writeGrant: Grant): Promise<Values> {
    const { key, version, fields } = this.#model;
    const grant = await this.#access.ask(this.#model, 'read');
    const isReadable = grant && (!grant.filter || (await this.#isInside(grant, readPath(record, key) as Key)));
    const hidden = isReadable ? grant.hidden! : Object.keys(fields).filter((name) => name !== key && name !== version);
    return presenter(this.#settings.base, this.#model, [...hidden, ...writeGrant.hidden!])(record);
  }

  async #isInside(grant: Grant, key: Key): Promise<boolean> {
    try {
      return !!(await this.#confined(grant).get(key));
    } catch (error) {
      if (hasCode(error, 'not-found')) return false;
      throw error;
    }
  }
}
