import { expect } from '@open-wc/testing';
import { arraySource } from '../../../src/data/index.js';
import { defineModel } from '../../../src/model/index.js';
import { gridWith, partsOf, scrollerOf } from '../grid.js';
import { actions, newRecord } from './actions.js';
import { applyLayout, compareLayout } from './layout.js';
import { randomFrom } from './random.js';
import { Reference } from './reference.js';
import { columnsOf, screenOf, totalOf } from './screen.js';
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
      shift: { type: 'text' },
      age: { type: 'integer' },
      stock: { type: 'integer' },
      up: shape === 'tree' ? { type: 'reference', to: 'self' } : { type: 'integer' },
    },
  });

/** Where a screen starts among all lines. Those of groups can repeat, so the longest agreement decides. */
function placeAmong(lines, screen) {
  const agreement = lines.map((_, from) =>
    [...screen, {}].findIndex(({ line }, at) => !line || line !== lines[from + at]),
  );
  return Math.max(0, agreement.indexOf(Math.max(...agreement)));
}

/** A grid and its reference, taken through the same random steps. */
export class Walk {
  log = [];
  saving = Promise.resolve();

  /** `shape` is `list`, `tree` or `groups`; `origin` is `an array`, `a source` or `a source without totals`. */
  async start(shape, origin, seed) {
    const random = randomFrom(seed);
    this.random = random;
    const records = [];
    this.lastId = random.pick([30, 450, 450, 1200]);
    for (let id = 1; id <= this.lastId; id++) records.push(newRecord(random, id, records));
    const reference = new Reference(shape, records);
    this.reference = reference;
    if (shape === 'groups') reference.groupBy = random.pick([['team'], ['team', 'shift']]);
    reference.openLevels = random.pick([0, 1, 2, 2]);
    const hasLazyLevels = shape === 'tree' || reference.groupBy.length > 1;
    this.isCounted = origin === 'an array' || (origin === 'a source' && !hasLazyLevels);
    const model = modelFor(shape);
    if (origin !== 'an array') {
      this.store = arraySource(structuredClone(records), model);
      // Choices of its own, or the steps would depend on when requests happen to arrive.
      this.server = new UnrulySource(this.store, randomFrom(-seed), { counts: origin === 'a source' });
    }
    this.grid = Object.assign(await gridWith({}), {
      ...(this.server ? { source: this.server.source } : { items: records, model }),
      columns: reference.columns.map((path) => ({ path, width: 120, aggregate: path === 'stock' ? 'sum' : undefined })),
      groupBy: reference.groupBy,
      expandedGroupLevels: reference.openLevels,
      ...{ selectionMode: 'multi', editable: true, reorderable: true },
    });
    this.grid.style.height = '464px';
    for (const name in reference.layout) reference.layout[name] = random.chance(0.5);
    this.log.push(JSON.stringify(reference.layout));
    applyLayout(this);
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
      const retry = (error ?? partsOf(this.grid, 'totals-row')[0])?.querySelector('button');
      if (!retry) return;
      this.expectServerDown({ message: error?.textContent ?? retry.title });
      this.log.push('(retried)');
      retry.click();
    }
  }

  expectServerDown = ({ message }) => expect(message).to.contain('The server is down.');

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

  /** A lazy tree learns that a filter leaves a row no children only when that row is opened. */
  #dropUnprovenArrows(screen, lines) {
    const { records, open } = this.reference;
    for (const row of screen) {
      const asLeaf = row.line.replace('+', '');
      if (!open.has(row) && records.some(({ up }) => up === row.id) && lines.includes(asLeaf)) row.line = asLeaf;
    }
  }

  compare() {
    const { grid, reference } = this;
    const [screen, lines] = [this.#screen, reference.lines()];
    if (this.server && reference.shape === 'tree') this.#dropUnprovenArrows(screen, lines);
    expect(totalOf(grid), 'the total').to.equal(reference.total);
    expect(columnsOf(grid), 'the columns').to.deep.equal(reference.visibleColumns);
    // A source's levels that were never in view have no known size, so neither has a row's index.
    const isPlaced = this.isCounted || reference.shape === 'list';
    const from = isPlaced ? (screen[0]?.index ?? 0) : placeAmong(lines, screen);
    const expected = lines.slice(from, from + screen.length);
    expect(screen.map(({ line }) => line).join('\n'), `the rows from ${from}`).to.equal(expected.join('\n'));
    expect(screen.length, 'the number of rows in view').to.be.at.least(Math.min(SCREENFUL, lines.length));
    compareLayout(this, screen);
    if (reference.shape === 'groups') expect(grid.rowCount, 'rowCount').to.equal(reference.membersOf([]).length);
    else if (this.isCounted) expect(grid.rowCount, 'rowCount').to.equal(lines.length);
  }
}
