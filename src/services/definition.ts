import { CrosshatchError, describeValue } from '../base/errors.js';
import type { FlagDefinitions, FlagValues } from './flags.js';

/**
 * A service, its name, or a function that gives it. The function serves one that is defined later, and may choose
 * among the services that the container knows.
 */
export type ServiceRef<Value = unknown> = Service<Value> | string | ((known: Service[]) => Service<Value>);

export type NeedKind = 'plain' | 'at-start' | 'optional';

/** A need that is weaker than a plain one. */
export interface Need<Value = unknown> {
  readonly service: ServiceRef<Value>;
  readonly kind: NeedKind;
}

export type ServiceNeeds = Readonly<Record<string, ServiceRef | Need>>;

type NeedValues<Needs> = {
  readonly [Key in keyof Needs]: Needs[Key] extends ServiceRef<infer Value> | Need<infer Value> ? Value : never;
};

/** What a service is given when it starts. */
export interface ServiceContext<Needs = ServiceNeeds, Flags = FlagDefinitions> {
  /** The name of this instance. */
  name: string;
  needs: NeedValues<Needs>;
  flags: FlagValues<Flags>;
  /** Aborted when the service stops or fails, or its start is called off. */
  signal: AbortSignal;
  /** Registers a clean-up. The last one registered runs first. */
  onStop: (cleanUp: () => unknown) => void;
  /** Reports that the service can no longer do its work. */
  fail: (error: unknown) => void;
}

/** What every service is known by. */
export interface ServiceIdentity {
  /** Unique in a container. */
  name: string;
  /** What people call it. */
  title?: string;
  /** The key of a translated title. It wins over `title`. */
  titleKey?: string;
}

export interface ServiceDefinition<Value, Needs = ServiceNeeds, Flags = FlagDefinitions> extends ServiceIdentity {
  needs?: Needs;
  flags?: Flags;
  /** How long `start` may take, in milliseconds. By default, the container's limit. */
  timeout?: number;
  /** Gives what dependants and callers get. */
  start(context: ServiceContext<Needs, Flags>): Value | PromiseLike<Value>;
}

/** The description of a service. Its state lives in a container, so one description serves any number of them. */
export interface Service<Value = unknown> extends Readonly<ServiceDefinition<Value>> {
  /** Another instance of the same definition, which may have a title and some needs of its own. */
  named(name: string, changes?: Pick<ServiceDefinition<Value>, 'title' | 'titleKey' | 'needs'>): Service<Value>;
}

export function defineService<
  Value,
  Needs extends ServiceNeeds = Record<never, never>,
  const Flags extends FlagDefinitions = Record<never, never>,
>(definition: ServiceDefinition<Value, Needs, Flags>): Service<Value> {
  const general = definition as unknown as ServiceDefinition<Value>;
  if (!general?.name || typeof general.name !== 'string' || typeof general.start !== 'function') {
    throw new CrosshatchError('invalid', `The service ${describeValue(general?.name)} needs a name and a start().`);
  }
  return {
    ...general,
    named: (name, changes) =>
      defineService({ ...general, ...changes, name, needs: { ...general.needs, ...changes?.needs } }),
  };
}

/** A need that must run only while its dependant starts. */
export const atStart = <Value>(service: ServiceRef<Value>): Need<Value> => ({ service, kind: 'at-start' });

/** A need that is started too, but may fail or stop without harm. It reads as `undefined` while it does not run. */
export const optional = <Value>(service: ServiceRef<Value>): Need<Value | undefined> => ({ service, kind: 'optional' });

/** A group of services, and what an application has to say about them from outside. */
export interface ServiceModule {
  /** Modules that this one builds on. Its own replacements win over theirs. */
  modules?: readonly ServiceModule[];
  /** Services to be known by name. They start when something needs them. */
  services?: readonly Service[];
  /** Services that start with the container, though nothing needs them. */
  deploy?: readonly Service[];
  /** Needs that the dependant itself does not know of. */
  needs?: readonly (readonly [dependant: Service, need: ServiceRef | Need])[];
  /** The replacement runs under the name of the original, wherever that is needed. */
  replace?: readonly (readonly [original: Service, replacement: Service])[];
}

/** A value with this method gives each dependant a view of its own, which lasts as long as the signal. */
export const VIEW_FOR = Symbol();
