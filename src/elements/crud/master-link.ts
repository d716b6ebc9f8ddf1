import type { ReactiveController } from 'lit';
import { CrosshatchError } from '../../base/errors.js';
import type { Key } from '../../base/keys.js';
import type { Unsaved } from '../../core/unsaved.js';
import { ownConditionsOf } from '../../data/query/parts.js';
import { allOf, isRelative, type Filter } from '../../data/query/query.js';
import type { Model } from '../../model/model.js';
import type { CrudHost } from './host.js';
import type { Values } from './options.js';

interface LinkHost extends CrudHost {
  readonly list: { readonly onlyKey?: Key };
  readonly editor: Unsaved;
}

function valuesFixedBy(filter: Filter | undefined, model: Model<unknown> | undefined): [string, unknown][] {
  return ownConditionsOf(filter).flatMap(({ path, op, value }) => {
    const isSoleMember = op === 'in' && [value].flat().length === 1 && model?.fields[path]?.multiple;
    return (op === 'eq' || isSoleMember) && !isRelative(value) ? [[path, value]] : [];
  });
}

/** The links of the CRUDs on the page, since a master may arrive after its details. */
const connected = new Set<MasterLink>();
const linksByElement = new WeakMap<Element, MasterLink>();

/** Confines a CRUD to the children of the record that is selected in another. */
export class MasterLink implements ReactiveController {
  /** The field that points to the master's record. */
  path?: string;

  readonly #host: LinkHost;
  #master?: MasterLink;
  #key?: Key;

  constructor(host: LinkHost) {
    this.#host = host;
    linksByElement.set(host.element, this);
    host.element.addController(this);
  }

  /** Whether there is a master, and nothing to show the children of. */
  get isWaiting(): boolean {
    return !!this.#host.element.master && (this.#key === undefined || !this.path);
  }

  get filter(): Filter | undefined {
    const { path } = this;
    const test = this.#isMultiple
      ? ({ op: 'in', value: [this.#key] } as const)
      : ({ op: 'eq', value: this.#key } as const);
    return allOf(this.#host.element.baseFilter, !!path && !this.isWaiting && { path, ...test });
  }

  /** What a new record needs if it is to show in this list. */
  get presets(): Values {
    return Object.fromEntries(valuesFixedBy(this.filter, this.#host.records.declared));
  }

  /** The forms that lose their record when this CRUD's selection changes. */
  get editors(): Unsaved[] {
    return [this.#host.editor, ...this.#details.flatMap((link) => link.editors)];
  }

  get #details(): MasterLink[] {
    return [...connected].filter((link) => link.#master === this);
  }

  get #isMultiple(): boolean {
    return !!this.path && !!this.#host.records.declared?.fields[this.path]?.multiple;
  }

  hostConnected(): void {
    connected.add(this);
    for (const link of connected) if (link.#host.element.master) link.#host.requestUpdate();
  }

  hostDisconnected(): void {
    connected.delete(this);
  }

  selectionChanged(): void {
    for (const link of this.#details) link.#host.requestUpdate();
  }

  /** Says whether the master's record is another than before. */
  update(): boolean {
    const host = this.#host;
    const root = host.element.getRootNode() as Partial<Document>;
    const found =
      typeof host.element.master === 'string' ? root.getElementById?.(host.element.master) : host.element.master;
    const master = found ? linksByElement.get(found) : undefined;
    this.#master = undefined;
    for (let above = master; above; above = above.#master) {
      if (above === this)
        throw new CrosshatchError('cycle', 'An <x-crud> cannot be its own master, or that of its master.');
    }
    const before = this.#key;
    this.#master = master;
    this.#key = master && master.#host.list.onlyKey;
    this.path = master && (host.element.masterPath ?? this.#findPath(master.#host));
    return this.#key !== before;
  }

  #findPath(master: LinkHost): string | undefined {
    const [own, theirs] = [this.#host.records, master.records];
    if (!own.source || !theirs.source) return undefined;
    const fields = Object.values(own.declared?.fields ?? {});
    const links = fields.filter(({ type, target }) => type === 'reference' && target?.name === theirs.declared?.name);
    if (links.length === 1) return links[0].name;
    throw new CrosshatchError(
      'invalid',
      '<x-crud> cannot tell which field points to its master. Name it in master-path.',
    );
  }
}
