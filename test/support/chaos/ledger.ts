import { EVERYONE, FIRST_ROWS } from './schema.js';

const OPS = { INSERT: 'create', UPDATE: 'update', DELETE: 'delete' };

const describeWrite = ({ op, name, mark, version }) =>
  op === 'delete' ? `delete ${name}` : `${op} ${name} to ${mark}, version ${version}`;
const describeRecord = ({ id, name, mark, version }) => `${name} (#${id}) with ${mark}, version ${version}`;
const describeState = ({ name, mark }) => `${name} with ${mark}`;

/** What two lists differ by, where each repeat counts. */
export function difference(wanted, found) {
  const surplus = new Map();
  for (const each of found) surplus.set(each, (surplus.get(each) ?? 0) + 1);
  for (const each of wanted) surplus.set(each, (surplus.get(each) ?? 0) - 1);
  const where = (sign) => [...surplus].filter(([, count]) => Math.sign(count) === sign).map(([each]) => each);
  return { missing: where(-1), extra: where(1) };
}

/** All that the clients were told, to be held against what the database did. */
export class Ledger {
  problems = [];
  /** How often each thing happened, which shows that a run had something to check. */
  tally = {};
  #writes = [];
  #shown = new Set();
  /** By name: the latest acknowledged state of each record. */
  #records = new Map();
  /** By name: how many writes are under way, and when one last ended. */
  #activity = new Map();
  #clock = 0;

  constructor() {
    for (let number = 1; number <= FIRST_ROWS; number++) {
      const name = `first-${number}`;
      this.acknowledge({ op: 'create', name, mark: name, owner: EVERYONE, version: 1 });
    }
    this.tally = {};
  }

  count(what, times = 1) {
    this.tally[what] = (this.tally[what] ?? 0) + times;
  }

  /** Answers can overtake each other, so the version decides which state is the latest. */
  acknowledge(write) {
    this.count(write.op);
    this.#writes.push(write);
    const known = this.#records.get(write.name);
    if (known?.op === 'delete') return;
    if (!known || write.op === 'delete' || write.version > known.version) this.#records.set(write.name, write);
  }

  saw(records) {
    for (const record of records) this.#shown.add(describeRecord(record));
  }

  recordsOf(owner = undefined) {
    return [...this.#records.values()].filter((each) => each.op !== 'delete' && (!owner || each.owner === owner));
  }

  async whileWriting(names, write) {
    const activities = names.map((name) => {
      if (!this.#activity.has(name)) this.#activity.set(name, { underWay: 0, ended: 0 });
      return this.#activity.get(name);
    });
    for (const activity of activities) activity.underWay++;
    await write();
    this.#clock++;
    for (const activity of activities) {
      activity.underWay--;
      activity.ended = this.#clock;
    }
  }

  /** Call it before a reading. It returns the test of whether a record has been left alone since. */
  watchForWrites() {
    const start = this.#clock;
    return ({ name }) => {
      const { underWay = 0, ended = 0 } = this.#activity.get(name) ?? {};
      return underWay === 0 && ended <= start;
    };
  }

  expectEqual(what, shown, truth) {
    this.count('counts checked');
    if (shown !== truth) this.problems.push(`${what} was shown as ${shown}, but is ${truth}`);
  }

  expectRecords(what, found, wanted) {
    const { missing, extra } = difference(wanted.map(describeState), found.map(describeState));
    for (const each of missing) this.problems.push(`${what} lacks ${each}`);
    for (const each of extra) this.problems.push(`${what} has one too many of ${each}`);
  }

  /** `history` has every write that the database committed, and `table` its rows at the end. */
  settle(history, table) {
    const committed = history.map((row) => describeWrite({ ...row, op: OPS[row.op] }));
    const { missing, extra } = difference(this.#writes.map(describeWrite), committed);
    for (const each of missing) this.problems.push(`Acknowledged, but not stored: ${each}`);
    for (const each of extra) this.problems.push(`Stored more often than acknowledged: ${each}`);
    const states = new Set(history.map(describeRecord));
    for (const each of this.#shown) if (!states.has(each)) this.problems.push(`Shown, but never stored: ${each}`);
    this.expectRecords('The table', table, this.recordsOf());
  }
}
