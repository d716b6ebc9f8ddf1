import { CrosshatchError, toError } from '../../../base/errors.js';
import { isSame, isSameList } from '../../../base/values.js';
import { toWords } from '../../../core/attributes.js';
import { arrange, isHidden, NO_ARRANGEMENT, type Arrangement } from './arrangement.js';
import { columnsDeclaredIn } from './column-element.js';
import { Column, type ColumnContext } from './column.js';
import { declarationsOf, type Declaration } from './declarations.js';
import { generateColumns } from './infer.js';
import type { GridColumn, GridColumns } from './options.js';

interface ColumnSetHost extends Element {
  readonly columns?: GridColumns | string;
  readonly autoColumns: boolean;
  requestUpdate(): void;
}

interface Owner {
  readInput(): ColumnInput;
  onChange(): void;
}

/** What the records and the plugins add to the columns that a grid declares. */
export interface ColumnInput extends ColumnContext {
  /** The columns that a file describes, to use in place of generated ones. */
  described?: readonly GridColumn[];
  /** The grid's own columns. The same column must be the same object each time. */
  builtIn: readonly GridColumn[];
  /** No column is drawn until it is known which may be. */
  awaitsLimits?: boolean;
}

/** Gathers a grid's columns from its children, its `columns` and its records, and applies the changes made since. */
export class ColumnSet {
  /** Every column in drawing order, hidden ones too. */
  all: readonly Column[] = [];
  visible: readonly Column[] = [];
  arrangement = NO_ARRANGEMENT;
  error?: Error;

  readonly #host: ColumnSetHost;
  readonly #owner: Owner;
  /** What the columns were last gathered from. */
  #inputs: unknown[] = [];
  #declared?: unknown;
  /** Also those that the user may not see, which code may still change. */
  #gathered: Declaration[] = [];
  /** Changes by key, where `null` removes the column. */
  readonly #changes = new Map<string, Partial<GridColumn> | null>();
  #added: { options: GridColumn; before?: string }[] = [];

  constructor(host: ColumnSetHost, owner: Owner) {
    this.#host = host;
    this.#owner = owner;
  }

  invalidate(): void {
    this.#inputs = [];
    this.#host.requestUpdate();
  }

  update(): void {
    const { columns, autoColumns } = this.#host;
    const input = this.#owner.readInput();
    const { model, sample, locale, keyPath, described, builtIn, hasMenus, limits, awaitsLimits } = input;
    const inputs = [
      columns,
      autoColumns,
      hasMenus,
      model,
      sample,
      locale,
      keyPath,
      described,
      limits,
      awaitsLimits,
      ...builtIn,
    ];
    if (isSameList(inputs, this.#inputs)) return;
    this.#inputs = inputs;
    if (!isSame(columns, this.#declared)) {
      this.#changes.clear();
      this.#added = [];
    }
    this.#declared = columns;
    this.#owner.onChange();
    try {
      const isBuiltIn = (options: GridColumn): boolean => builtIn.includes(options);
      const { frozen, aggregates } = this.arrangement;
      this.#gathered = this.#gather(input);
      const resolved = (limits?.columns(this.#gathered) ?? this.#gathered).map((declared) => {
        const chosen = { frozen: frozen.get(declared.key), aggregate: aggregates.get(declared.key) };
        return new Column(declared, input, isBuiltIn(declared.options), chosen);
      });
      this.all = arrange(resolved, this.arrangement.order);
      this.error = undefined;
    } catch (error) {
      this.all = [];
      if (this.error?.message !== toError(error).message) this.error = toError(error);
    }
    this.visible = awaitsLimits ? [] : this.all.filter((column) => !isHidden(column, this.arrangement));
  }

  /** The column that a sort or filter means by a path. */
  at(path: string): Column | undefined {
    return this.all.find(({ key }) => key === path) ?? this.all.find((column) => column.path === path);
  }

  find(key: string): Column | undefined {
    this.update();
    return this.all.find((column) => column.key === key && !column.builtIn);
  }

  rearrange(changes: Partial<Arrangement>): void {
    this.arrangement = { ...this.arrangement, ...changes };
    this.#owner.onChange();
    if (Object.keys(changes).some((name) => name !== 'widths')) this.invalidate();
    else this.#host.requestUpdate();
  }

  add(options: GridColumn, before?: string): void {
    const key = options.key ?? options.path;
    if (key === undefined) throw new CrosshatchError('invalid', 'A column that is added needs a key or a path.');
    if (this.find(key)) throw new CrosshatchError('invalid', `There is a column with the key "${key}" already.`);
    if (before !== undefined) this.#require(before);
    this.#added.push({ options, before });
    this.invalidate();
  }

  /** Changes some of a column's options or, with `null`, removes it. */
  change(key: string, changes: Partial<GridColumn> | null): void {
    this.#require(key);
    const added = this.#added.find(({ options }) => (options.key ?? options.path) === key);
    if (!added) this.#changes.set(key, changes && { ...this.#changes.get(key), ...changes });
    else if (changes) added.options = { ...added.options, ...changes, key };
    else this.#added.splice(this.#added.indexOf(added), 1);
    // What code asks for now outranks what the user did before.
    const without = <V>(map: ReadonlyMap<string, V>, option: string): ReadonlyMap<string, V> =>
      changes && option in changes ? new Map([...map].filter(([other]) => other !== key)) : map;
    const { widths, hidden, frozen, aggregates } = this.arrangement;
    this.rearrange({
      widths: without(widths, 'width'),
      hidden: without(hidden, 'hidden'),
      frozen: without(frozen, 'frozen'),
      aggregates: without(aggregates, 'aggregate'),
    });
  }

  #require(key: string): void {
    const isGathered = (): boolean => this.#gathered.some((column) => column.key === key && column.options.path);
    if (!this.find(key) && !isGathered()) throw new CrosshatchError('not-found', `No column has the key "${key}".`);
  }

  #gather({ model, sample, described, builtIn }: ColumnInput): Declaration[] {
    const { columns: given, autoColumns } = this.#host;
    const columns = (typeof given === 'string' ? toWords(given) : given) ?? [];
    const listed = declarationsOf(columns).length > 0 ? columns : [];
    const own = declarationsOf([...columnsDeclaredIn(this.#host), ...listed]);
    const taken = new Set(own.flatMap(({ key, options }) => [key, options.path]));
    const generated =
      autoColumns || own.length === 0 ? declarationsOf(described ?? generateColumns(model, sample)) : [];
    const all = [...own, ...generated.filter(({ key }) => !taken.has(key))]
      .filter(({ key }) => this.#changes.get(key) !== null)
      .map((declared) => ({ ...declared, options: { ...declared.options, ...this.#changes.get(declared.key) } }));
    for (const { options, before } of this.#added) {
      const [added] = declarationsOf([options]);
      const at = all.findIndex(({ key }) => key === before);
      if (all.some(({ key }) => key === added.key)) continue;
      all.splice(at < 0 ? all.length : at, 0, { ...added, groups: all[at]?.groups ?? [] });
    }
    const atEnd = ({ frozen }: GridColumn): boolean => frozen === 'end';
    const [leading, trailing] = [builtIn.filter((column) => !atEnd(column)), builtIn.filter(atEnd)];
    return all.length > 0 ? [...declarationsOf(leading), ...all, ...declarationsOf(trailing)] : [];
  }
}
