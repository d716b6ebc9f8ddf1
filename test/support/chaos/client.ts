import { setTimeout as pause } from 'node:timers/promises';
import { restSource } from '../../../src/data/index.js';
import { isUnknownOutcome, newRequestKey } from '../../../src/data/sources/outcomes.js';
import { readAll } from '../../../src/data/sources/read-all.js';
import { writeAll } from '../../../src/data/sources/write-all.js';
import { planImport } from '../../../src/transfer/import/index.js';
import { entry, EVERYONE } from './schema.js';

const TIME_LIMIT_MS = 3000;
const MOST_TRIES = 300;
const PAUSE_MS = 20;
const PAGE = 25;
/** More than one request of `writeAll` holds. */
const LONG_BATCH = 1050;
const REFUSALS = ['conflict', 'not-found', 'invalid'];

const ownedBy = (owner) => ({ path: 'owner', op: 'eq', value: owner });

const mayBeRefused = ({ operation, owner }) =>
  operation.changes?.amount < 0 || (owner === EVERYONE && operation.op !== 'create');

/** One user. As a person would, it tries again until it knows what became of what it did. */
export class Client {
  #name;
  #source;
  #random;
  #ledger;
  #marks = 0;

  constructor(name, url, random, ledger) {
    this.#name = name;
    this.#source = restSource(`${url}/api`, entry, { timeout: TIME_LIMIT_MS });
    this.#random = random;
    this.#ledger = ledger;
  }

  async work(steps) {
    const actions = [
      () => this.#writeOne(),
      () => this.#writeOne(),
      () => this.#writeOne(),
      () => this.#writeMany({ atomic: false }),
      () => this.#writeMany({ atomic: true }),
      () => this.#import(),
      () => this.#scroll(),
      () => this.#export(),
    ];
    for (let step = 0; step < steps; step++) await this.#random.pick(actions)();
  }

  /** Adds and deletes so many records that each takes several requests. */
  async workInBulk() {
    const owner = `${this.#name}-bulk`;
    await this.#writeAll(Array.from({ length: LONG_BATCH }, () => this.#creation(owner)));
    const records = await this.#readAll({ filter: ownedBy(owner) });
    await this.#writeAll(records.map((record) => this.#deletion(record)));
    this.#ledger.expectEqual('What a bulk delete left', 0, this.#ledger.recordsOf(owner).length);
  }

  /** Repeats an attempt while it fails with an unknown outcome. */
  async #persist(attempt) {
    for (let tries = 1; ; tries++) {
      try {
        return await attempt();
      } catch (error) {
        if (!isUnknownOutcome(error) || tries === MOST_TRIES) throw error;
        this.#ledger.count('retries');
        await pause(PAUSE_MS);
      }
    }
  }

  #newMark() {
    return `${this.#name}-${++this.#marks}`;
  }

  #creation(owner) {
    const name = this.#newMark();
    return { operation: { op: 'create', values: { name, owner, mark: name } }, name, owner, mark: name, version: 1 };
  }

  #change({ id, version, name, owner }, amount) {
    const mark = this.#newMark();
    return {
      operation: { op: 'update', key: id, version, changes: { mark, amount } },
      name,
      owner,
      mark,
      version: version + 1,
    };
  }

  #deletion({ id, version, name, owner }) {
    return { operation: { op: 'delete', key: id, version }, name, owner };
  }

  /** Reads a page, and decides on writes to its records. Some are invalid, and others may change theirs first. */
  async #chooseWrites(count) {
    const random = this.#random;
    const owner = random.pick([this.#name, EVERYONE]);
    const { items } = await this.#persist(() =>
      this.#source.fetch({ filter: ownedBy(owner), offset: 0, limit: count + 2 }),
    );
    this.#ledger.saw(items);
    return Array.from({ length: count }, () => {
      if (!items.length || random.chance(0.4)) return this.#creation(owner);
      const [record] = items.splice(random.below(items.length), 1);
      return random.chance(0.3) ? this.#deletion(record) : this.#change(record, random.chance(0.1) ? -1 : 1);
    });
  }

  /** `suspects` are the writes whose fault a refusal can be. */
  #note({ operation, ...write }, { record, error, skipped }, suspects) {
    const ledger = this.#ledger;
    if (!error) {
      ledger.acknowledge({ op: operation.op, ...write });
      if (operation.op !== 'delete') ledger.saw([{ ...record, name: write.name, mark: write.mark }, record]);
      return;
    }
    ledger.count(skipped ? 'skipped' : `refused as ${error.code}`);
    if (skipped || (suspects.some(mayBeRefused) && REFUSALS.includes(error.code))) return;
    ledger.problems.push(`Refused for no reason: ${operation.op} ${write.name}: ${error.message}`);
  }

  async #writeOne() {
    const [write] = await this.#chooseWrites(1);
    const { op, key, version, values, changes } = write.operation;
    const options = { requestKey: newRequestKey() };
    const send = {
      create: () => this.#source.create(values, options),
      update: () => this.#source.update(key, changes, version, options),
      delete: () => this.#source.delete(key, version, options),
    }[op];
    await this.#ledger.whileWriting([write.name], async () => {
      const result = await this.#persist(send).then(
        (record) => ({ record }),
        (error) => ({ error }),
      );
      this.#note(write, result, [write]);
    });
  }

  async #writeMany({ atomic }) {
    await this.#writeAll(await this.#chooseWrites(2 + this.#random.below(atomic ? 5 : 20)), atomic);
  }

  async #writeAll(writes, atomic = false) {
    const operations = writes.map(({ operation }) => operation);
    const names = writes.map(({ name }) => name);
    const requestKey = newRequestKey();
    await this.#ledger.whileWriting(names, async () => {
      const results = await this.#persist(async () => {
        const attempt = await writeAll(this.#source, operations, { atomic, requestKey });
        const unknown = attempt.find(({ status }) => status === 'unknown');
        if (unknown) throw unknown.error;
        return attempt;
      });
      results.forEach((result, index) => {
        // An atomic batch's refusal that is cut short no longer says which operation caused it.
        const isUnattributed = atomic && result.error?.index === undefined;
        this.#note(writes[index], result, isUnattributed ? writes : [writes[index]]);
      });
      const stored = results.filter(({ status }) => status === 'stored').length;
      if (atomic && stored) this.#ledger.expectEqual("An atomic batch's size", stored, writes.length);
    });
  }

  /** Imports a file with new rows, changes to this client's records, and a row that is refused. */
  async #import() {
    const ledger = this.#ledger;
    const owner = this.#name;
    const added = Array.from({ length: 1 + this.#random.below(30) }, () => this.#creation(owner));
    const changed = ledger
      .recordsOf(owner)
      .slice(0, this.#random.below(5))
      .map((record) => this.#change(record, 1));
    const writes = [...added, ...changed];
    const lines = writes.map(({ name, mark }) => `${name},${owner},${mark},1`);
    const file = ['name,owner,mark,amount', ...lines, `${this.#newMark()},${owner},wrong,-1`].join('\n');
    const plan = await this.#persist(() => planImport(this.#source, file, { mode: 'both', matchBy: ['name'] }));
    const names = writes.map(({ name }) => name);
    await ledger.whileWriting(names, async () => {
      const report = await this.#persist(async () => {
        const attempt = await plan.run();
        if (attempt.failure) throw attempt.failure;
        return attempt;
      });
      for (const { operation, ...write } of writes) ledger.acknowledge({ op: operation.op, ...write });
      const truth = {
        added: added.length,
        updated: changed.length,
        unchanged: 0,
        refused: 1,
        unknown: 0,
        remaining: 0,
      };
      for (const [name, count] of Object.entries(truth))
        ledger.expectEqual(`An import's "${name}"`, report[name], count);
    });
    ledger.count('imports');
  }

  /** Counts this client's records, and reads the first pages of them by their cursors. */
  async #scroll() {
    const query = { filter: ownedBy(this.#name), sort: [{ path: 'name', direction: 'asc' }] };
    const own = this.#ledger.recordsOf(this.#name);
    const { total } = await this.#persist(() => this.#source.fetch({ ...query, offset: 0, limit: 0 }));
    this.#ledger.expectEqual(`The number of ${this.#name}'s records`, total, own.length);
    const records = [];
    let after;
    for (let offset = 0; offset < Math.min(total, 4 * PAGE); offset += PAGE) {
      const page = await this.#persist(() =>
        this.#source.fetch({ ...query, offset, limit: PAGE, after, total: false }),
      );
      records.push(...page.items);
      after = page.next;
    }
    const names = new Set(records.map(({ name }) => name));
    this.#ledger.expectEqual('The number of rows scrolled past', names.size, Math.min(total, 4 * PAGE));
    this.#ledger.expectRecords(
      'A list',
      records,
      own.filter(({ name }) => names.has(name)),
    );
  }

  #readAll(query) {
    return this.#persist(async () => {
      const records = [];
      for await (const items of readAll(this.#source, query)) records.push(...items);
      return records;
    });
  }

  /** Reads the whole table in an order that the others' writes keep changing. */
  async #export() {
    const ledger = this.#ledger;
    const isUntouched = ledger.watchForWrites();
    const records = await this.#readAll({ sort: [{ path: 'mark', direction: this.#random.pick(['asc', 'desc']) }] });
    ledger.saw(records);
    ledger.expectRecords('An export', records.filter(isUntouched), ledger.recordsOf().filter(isUntouched));
    ledger.expectEqual("An export's size", records.length, new Set(records.map(({ name }) => name)).size);
    ledger.count('exports');
  }
}
