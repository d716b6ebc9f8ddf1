import type { FullRepository, Repository } from '../data/sources/source.js';
import type { Model } from '../model/model.js';
import type { ContractCheck } from './check.js';
import { SAMPLE_READS } from './checks/sample-reads.js';
import { SAMPLE_WRITES, type Repositories } from './checks/sample-writes.js';
import { pathsIn } from './queries.js';
import type { Row } from './reference.js';
import { person, team } from './sample-models.js';
import { samplePeople, TEAMS } from './sample-records.js';
import { METHOD_NAMES, sourceContract, type ContractOptions } from './source-contract.js';

interface Opened {
  people: FullRepository<unknown>;
  teams: Repository<unknown>;
}

/** Returns an empty repository for each of the contract's models. The keys of people start again at 1. */
export type OpenRepositories = (models: { person: Model<unknown>; team: Model<unknown> }) => Opened | Promise<Opened>;

/**
 * Holds a kind of repository that can keep any model to the whole contract, as the built-in ones are. It uses models of
 * its own, with a field of every type. Run the checks in order, one at a time.
 */
export function repositoryContract(open: OpenRepositories, options: ContractOptions = {}): ContractCheck[] {
  const given = samplePeople();
  const records = given.map((values, index): Row => ({ ...values, id: index + 1, version: 1 }));
  const openEmpty = async (): Promise<Repositories> => (await open({ person, team })) as Repositories;

  async function openFilled(): Promise<FullRepository<Row>> {
    const { people, teams } = await openEmpty();
    for (const values of TEAMS) await teams.create(values);
    for (const values of given) await people.create(values);
    return people;
  }

  // Every path through `bossId` would double the work, and show nothing that these two do not.
  const isChosen = (path: string): boolean => !path.startsWith('bossId.') || /^bossId\.(nick|tags)$/.test(path);
  const paths = [...pathsIn(person, () => true).filter(isChosen), 'offices.1.city'];
  const general = sourceContract<unknown>({
    ...options,
    model: person,
    open: openFilled,
    records,
    related: { team: TEAMS },
    methods: METHOD_NAMES,
    newRecord: { name: 'new', salary: '1.25', teamCode: 'ops' },
    changes: { nick: 'changed', age: 77 },
    filterPaths: paths,
    sortPaths: paths,
  });

  let filled: Promise<FullRepository<Row>> | undefined;
  const reads = Object.entries(SAMPLE_READS).map(([name, check]) => ({
    name,
    async run() {
      filled ??= openFilled();
      await check(await filled, records);
    },
  }));
  const writes = Object.entries(SAMPLE_WRITES).map(([name, check]) => ({
    name,
    run: async () => check(await openEmpty()),
  }));
  return [...general, ...reads, ...writes];
}
