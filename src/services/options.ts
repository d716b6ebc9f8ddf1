import { CrosshatchError, describeValue } from '../base/errors.js';
import { isKey, type Key } from '../base/keys.js';
import { isSame } from '../base/values.js';
import type { Repository } from '../data/sources/source.js';
import type { Model } from '../model/model.js';
import { defineService, VIEW_FOR, type Service, type ServiceIdentity } from './definition.js';
import { keepProperty } from './keep-property.js';
import { Listeners } from './listeners.js';
import { mergeChange } from './merge.js';
import { asStored, OptionSchema, type OptionDefinitions, type OptionValues } from './option-schema.js';
import { OptionStore, type OptionEdit, type OptionRecord } from './option-store.js';
import { optionRepositories } from './persistence.js';

export interface OptionChange<Values = Record<string, unknown>> {
  name: keyof Values & string;
  value: unknown;
}

export interface OptionInfo<Values = Record<string, unknown>> extends OptionChange<Values> {
  default: unknown;
  /** Whether the user has a value of their own. */
  isSet: boolean;
}

/** The preferences of one user. A change takes effect at once, and its promise tells when it is stored. */
export interface UserOptions<Values = Record<string, unknown>> {
  /** The options that a form can show. */
  readonly model: Model<unknown>;
  get<Name extends keyof Values & string>(name: Name): Values[Name];
  /** `null` brings back the default. */
  set<Name extends keyof Values & string>(name: Name, value: Values[Name] | null): Promise<void>;
  /** Sets several options, or none if one of the values is refused. */
  update(values: { [Name in keyof Values]?: Values[Name] | null }): Promise<void>;
  /** Brings back the default of one option, or of all. */
  reset(name?: keyof Values & string): Promise<void>;
  list(): OptionInfo<Values>[];
  /** Tells of each change, until the returned function is called or the subscribing service stops. */
  subscribe(listener: (change: OptionChange<Values>) => unknown): () => void;
  /**
   * Keeps a property in an option: restores it now, stores it at each event of the given type, and follows the
   * option. Gives the function that ends it.
   */
  keep<Target extends EventTarget>(
    name: keyof Values & string,
    target: Target,
    property: keyof Target & string,
    eventType: string,
  ): () => void;
}

export interface OptionsDefinition<Definitions extends OptionDefinitions> extends Partial<ServiceIdentity> {
  options: Definitions;
  /** The application's defaults, which win over those of the definitions. */
  defaults?: NoInfer<Partial<OptionValues<Definitions>>>;
  /** Whose options they are: an id, or a service that gives one. By default there is one user, `default`. */
  user?: Key | Service<Key>;
}

function unitThatOptsIn(known: Service[]): Service {
  const units = known.filter((service) => (service as { options?: string }).options);
  if (units.length === 1) return units[0];
  const found = units.length ? `"${units.map(({ name }) => name).join('" and "')}" do` : 'none does';
  const cure = "Give one unit an `options` repository, and list it in the container's `services`.";
  throw new CrosshatchError('invalid', `Exactly one persistence unit must store options, but ${found}. ${cure}`);
}

async function openOptions(schema: OptionSchema, store: OptionStore, lifetime: AbortSignal): Promise<UserOptions> {
  // A value that an older version of the application stored may no longer be allowed.
  const isUsable = ([name, value]: [string, unknown]): boolean =>
    schema.defaults.has(name) && value != null && !schema.errorOf(name, value);
  const own = new Map([...(await store.read())].filter(isUsable));
  const listeners = new Listeners<OptionChange>();
  const names = [...schema.defaults.keys()];

  function get(name: string): unknown {
    schema.checkName(name);
    return asStored(own.get(name) ?? schema.defaults.get(name));
  }

  /** Stores only what differs from the value here, so that another tab's changes to other members stay. */
  function editOf(name: string, value: unknown, whileEmpty: unknown): OptionEdit {
    const before = get(name) ?? whileEmpty;
    return (stored) => mergeChange(before, value, stored ?? schema.defaults.get(name) ?? whileEmpty);
  }

  /** `whileEmpty` is what the change started from, if the option has no value. */
  async function update(values: object, whileEmpty?: unknown): Promise<void> {
    if (lifetime.aborted) throw new CrosshatchError('unavailable', `The options "${schema.model.name}" have stopped.`);
    const checked = schema.check(values);
    const before = checked.map(([name]) => [name, get(name)] as const);
    const written = store.write(checked.map(([name, value]) => [name, editOf(name, value, whileEmpty)]));
    for (const [name, value] of checked) own.set(name, value);
    for (const [name, old] of before) if (!isSame(old, get(name))) listeners.emit({ name, value: get(name) });
    await written;
  }

  const viewFor = (signal: AbortSignal): UserOptions => ({
    model: schema.model,
    get,
    update: (values) => update(values),
    set: (name, value) => update({ [name]: value }),
    reset: (name) => update(Object.fromEntries((name === undefined ? names : [name]).map((each) => [each, null]))),
    list: () =>
      names.map((name) => ({
        name,
        value: get(name),
        default: asStored(schema.defaults.get(name)),
        isSet: own.get(name) !== undefined,
      })),
    subscribe: (listener) => listeners.add(listener, signal),
    keep(name, target, property, eventType) {
      schema.checkName(name);
      const release = keepProperty({ ...viewFor(signal), update }, name, target, property, eventType);
      signal.addEventListener('abort', release);
      return () => {
        signal.removeEventListener('abort', release);
        release();
      };
    },
  });
  return Object.assign(viewFor(lifetime), { [VIEW_FOR]: viewFor });
}

/**
 * A service that gives a user's options, from the persistence unit that opts in. By default it is named `options`.
 *
 * @remarks
 * A change takes effect at once; one that could not be stored goes with the next write. A stored value that is no
 * longer allowed gives way to the default. If two tabs change different members of a `json` option, both are kept. To
 * keep two devices' writes apart too, give the repository's model a `version`, and make `user` and `name` unique
 * together.
 */
export function defineOptions<const Definitions extends OptionDefinitions>(
  definition: OptionsDefinition<Definitions>,
): Service<UserOptions<OptionValues<Definitions>>> {
  const { name = 'options', options, defaults, user = 'default', ...identity } = definition;
  const schema = new OptionSchema(name, options, defaults);
  return defineService({
    ...identity,
    name,
    needs: { unit: unitThatOptsIn, ...(typeof user === 'object' && { user }) },
    async start({ name, needs, signal, onStop }) {
      const id = 'user' in needs ? needs.user : user;
      if (!isKey(id) || id === '') throw new CrosshatchError('invalid', `${describeValue(id)} is not a user's id.`);
      const repository = optionRepositories.get(needs.unit as object) as Repository<OptionRecord>;
      const store = new OptionStore(repository, String(id), name);
      onStop(() => store.write());
      return (await openOptions(schema, store, signal)) as unknown as UserOptions<OptionValues<Definitions>>;
    },
  });
}
