import { expect } from '@open-wc/testing';
import { arraySource } from '../../../src/data/index.js';
import { defineModel } from '../../../src/model/index.js';
import { gridWith, partsOf, scrollerOf } from '../grid.js';
import { actions, newRecord } from './actions.js';
import { randomFrom } from './random.js';
import { Reference } from './reference.js';
import { columnsOf, screenOf } from './screen.js';
import { nextTask, UnrulySource } from './unruly-source.js';

/** Fewer than fit in the grid. */
const SCREENFUL = 10;

const modelFor = (shape) =>
  defineModel({
    name: 'member',
    parent: shape === 'tree' ? 'up' : undefined,
    fields: {
      id: { type: 'integer' },
      name: { type: 'text' },
      team: { type: 'text' },
      age: { type: 'integer' },
      stock: { type: 'integer' },
      up: shape === 'tree' ? { type: 'reference', to: 'self' } : { type: 'integer' },
    },
  });

/** A grid and its reference, taken through the same random steps. */
export class Walk {
  log = [];
  saving = Promise.resolve();

  /** `shape` is `list`, `tree` or `groups`; `origin` is `an array`, `a source` or `a source without totals`. */
  async start(shape, origin, seed) {
    const random = (this.random = randomFrom(seed));
    const records = [];
    this.lastId = random.pick([30, 450, 450, 1200]);
    for (let id = 1; id <= this.lastId; id++) records.push(newRecord(random, id, records));
    this.reference = new Reference(shape, records);
    this.isCounted = origin === 'an array' || (origin === 'a source' && shape !== 'tree');
    const model = modelFor(shape);
    if (origin !== 'an array') {
      this.store = arraySource(structuredClone(records), model);
      // Choices of its own, or the steps would depend on when requests happen to arrive.
      this.server = new UnrulySource(this.store, randomFrom(-seed), { counts: origin === 'a source' });
    }
    this.grid = Object.assign(await gridWith({}), {
      ...(this.server ? { source: this.server.source } : { items: records, model }),
      columns: this.reference.columns.map((path) => ({ path, width: 120 })),
      groupBy: shape === 'groups' ? 'team' : undefined,
      ...{ selectionMode: 'multi', editable: true, reorderable: true },
    });
    await this.settle();
    this.compare();
  }

  /** A few actions in quick succession, with some answers arriving between them, and then a look at the screen. */
  async step() {
    const { random, grid, reference } = this;
    const queryOf = () => JSON.stringify([reference.sort, reference.filter, reference.search]);
    let startsAtTop = false;
    for (let left = 1 + random.below(3); left > 0; left--) {
      const [action, query] = [random.pick(actions), queryOf()];
      const entry = this.log.push(action.name) - 1;
      this.log[entry] += ` ${await action(this)}`;
      startsAtTop = query !== queryOf();
      while (!(await grid.updateComplete));
      await nextTask();
      for (let count = random.below(3); count > 0; count--) this.server?.releaseOne();
    }
    await this.settle();
    this.compare();
    if (startsAtTop) expect(scrollerOf(grid).scrollTop, 'the scroll position of a new query').to.equal(0);
    this.log.push('(compared)');
  }

  serve(promise) {
    return this.server?.serveUntil(promise) ?? promise;
  }

  /** Waits for the grid, and presses Retry for as long as it shows a failure. */
  async settle() {
    await this.serve(this.saving);
    for (;;) {
      await this.serve(this.grid.whenSettled());
      const [error] = partsOf(this.grid, 'error');
      if (!error) return;
      expect(error.textContent).to.contain('The server is down.');
      this.log.push('(retried)');
      error.querySelector('button').click();
    }
  }

  get #screen() {
    return screenOf(this.grid, this.reference.shape === 'tree');
  }

  /** A row in view, whose record still exists. */
  pickRow(test = () => true) {
    return this.random.pick(this.#screen.filter((row) => this.reference.find(row.id) && test(row)));
  }

  expectInView(index) {
    const indexes = this.#screen.map((row) => row.index);
    if (this.isCounted && indexes.length > 0) expect(indexes, 'the rows in view').to.include(index);
  }

  compare() {
    const { grid, reference } = this;
    const [screen, lines] = [this.#screen, reference.lines()];
    expect(columnsOf(grid), 'the columns').to.deep.equal(reference.visibleColumns);
    // The levels of a lazy tree that were never in view have no known size, so neither has a row's index.
    const isPlaced = this.isCounted || reference.shape === 'list';
    const from = isPlaced ? (screen[0]?.index ?? 0) : Math.max(0, lines.indexOf(screen[0]?.line));
    const expected = lines.slice(from, from + screen.length);
    expect(screen.map(({ line }) => line).join('\n'), `the rows from ${from}`).to.equal(expected.join('\n'));
    expect(screen.length, 'the number of rows in view').to.be.at.least(Math.min(SCREENFUL, lines.length));
    if (this.isCounted && reference.shape !== 'groups') expect(grid.rowCount, 'rowCount').to.equal(lines.length);
  }
}
