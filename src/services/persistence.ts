import { CrosshatchError } from '../base/errors.js';
import type { Source } from '../data/sources/source.js';
import {
  defineService,
  type Service,
  type ServiceContext,
  type ServiceDefinition,
  type ServiceNeeds,
} from './definition.js';
import type { FlagDefinitions } from './flags.js';

type Repositories = Readonly<Record<string, Pick<Source<unknown>, 'fetch'>>>;

export interface PersistenceUnitDefinition<Group, Needs, Flags> extends Omit<
  ServiceDefinition<Group, Needs, Flags>,
  'start'
> {
  /** The repositories by name, or a function that opens them when the unit starts. */
  repositories: Group | ((context: ServiceContext<Needs, Flags>) => Group | PromiseLike<Group>);
  /** Opts in to storing users' options, in the repository of this name. */
  options?: NoInfer<keyof Group & string>;
}

/** The repository that a running unit has offered for options. */
export const optionRepositories = new WeakMap<object, unknown>();

/** A service that gives a named group of repositories. */
export function definePersistenceUnit<
  Group extends Repositories,
  Needs extends ServiceNeeds = Record<never, never>,
  const Flags extends FlagDefinitions = Record<never, never>,
>({ repositories, ...definition }: PersistenceUnitDefinition<Group, Needs, Flags>): Service<Group> {
  return defineService<Group, Needs, Flags>({
    ...definition,
    async start(context) {
      const group = typeof repositories === 'function' ? await repositories(context) : repositories;
      const names = [...Object.keys(group ?? {}), ...(definition.options ? [definition.options] : [])];
      const wrong = names.find((name) => typeof group?.[name]?.fetch !== 'function');
      if (!group || wrong !== undefined) {
        const what = group ? `no repository under "${wrong}"` : 'no repositories';
        throw new CrosshatchError('invalid', `The persistence unit "${context.name}" has ${what}.`);
      }
      if (definition.options) optionRepositories.set(group, group[definition.options]);
      return group;
    },
  });
}
