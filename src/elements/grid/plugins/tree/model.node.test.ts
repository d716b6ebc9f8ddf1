import { expect } from 'chai';
import fc from 'fast-check';
import { runInSlices, yieldToPage } from '../../../../base/slices.js';
import { compileFilter } from '../../../../data/query/filter.js';
import { arraySource } from '../../../../data/index.js';
import { compileSort } from '../../../../data/query/order.js';
import { keyReader, rowsBetween } from '../../../../data/rows/row-model.js';
import { defineModel } from '../../../../model/index.js';
import { ArrayTree } from './array-tree.js';
import { forestOfLinked, forestOfNested } from './forest.js';
import { SourceTree } from './source-tree.js';

const keyOf = keyReader('id');
const model = defineModel({
  name: 'node',
  parent: 'up',
  fields: { up: { type: 'reference', to: 'self' }, size: { type: 'integer' } },
});

/** Records whose parent is an earlier one, or none. */
const forests = fc
  .array(fc.tuple(fc.nat(), fc.nat(5)), { maxLength: 30, size: 'max' })
  .map((seeds) => seeds.map(([seed, size], index) => ({ id: index + 1, up: seed % (index + 1) || null, size })));
const questions = fc.record({ least: fc.nat(5), direction: fc.constantFrom(undefined, 'asc', 'desc') });
const closings = fc.array(fc.uniqueArray(fc.integer({ min: 1, max: 12 })), { minLength: 1, maxLength: 4 });

const nest = (records, up = null) =>
  records.filter((each) => each.up === up).map((each) => ({ ...each, children: nest(records, each.id) }));

/** What should show, by plain recursion. */
function expectedRows(nodes, question, isOpen, level = 0, parent = undefined) {
  const isKept = ({ size, children }) => size >= question.least || children.some(isKept);
  const sign = { asc: 1, desc: -1 }[question.direction] ?? 0;
  const siblings = nodes.filter(isKept).sort((a, b) => sign * (a.size - b.size));
  return siblings.flatMap(({ id, children }, position) => {
    const below = isOpen(id) ? expectedRows(children, question, isOpen, level + 1, id) : [];
    return [[id, level, parent, position, siblings.length, below.length > 0], ...below];
  });
}

function requestFor({ least, direction }) {
  const filter = { path: 'size', op: 'ge', value: least };
  const sort = direction ? [{ path: 'size', direction }] : [];
  const order = direction && compileSort(sort, {});
  return { query: { filter, sort }, test: compileFilter(filter, {}), order, keyOf, onChange() {}, onPage() {} };
}

/** Does what a view does, until nothing more changes. Gives the place where the row at `index` ends up. */
async function settle(tree, index = 0) {
  for (;;) {
    const moved = tree.reshape(tree.count ? [index] : []);
    index = moved?.[0] ?? index;
    tree.show(0, 100);
    if (!tree.busy) return index;
    await yieldToPage();
  }
}

const kinds = {
  'nested arrays': (records, request, isOpen) =>
    new ArrayTree(undefined, () => forestOfNested(nest(records), 'children', keyOf), request, isOpen),
  'parent keys': (records, request, isOpen) =>
    new ArrayTree(undefined, () => forestOfLinked(records, 'up', keyOf), request, isOpen),
  'a source': (records, request, isOpen) => new SourceTree(arraySource(records, model), request, isOpen),
};

describe('the model of a tree', () => {
  for (const [kind, create] of Object.entries(kinds)) {
    it(`lists ${kind} as recursion does, and follows a row through any opening and closing`, async () => {
      const property = fc.asyncProperty(forests, questions, closings, fc.nat(), async (records, question, steps, n) => {
        const tree = create(records, requestFor(question), () => false);
        await settle(tree);
        for (const closed of steps) {
          const isOpen = (key) => !closed.includes(key);
          const index = n % (tree.count || 1);
          let followed = tree.rowAt(index);
          tree.setOpen(isOpen);
          const landed = await settle(tree, index);
          const rows = rowsBetween(tree, 0, Infinity);
          expect(
            rows.map((row) => [row.key, row.level, row.parent?.key, row.position, row.siblings, row.expanded]),
          ).to.deep.equal(expectedRows(nest(records), question, isOpen));
          rows.forEach((row, at) => expect(rows[tree.parentIndexOf(at)]?.key).to.equal(row.parent?.key));
          while (followed && !rows.some(({ key }) => key === followed.key)) followed = followed.parent;
          expect(rows[landed]?.key).to.equal(followed?.key);
        }
      });
      await fc.assert(property, { seed: 5, numRuns: 60 });
    });
  }

  it('either places every record, or names one on a cycle', async () => {
    const property = fc.asyncProperty(fc.array(fc.nat(12), { maxLength: 10 }), async (ups) => {
      const records = ups.map((up, id) => ({ id, up }));
      const depthOf = (id, steps = 0) =>
        steps > ups.length || !(ups[id] in ups) ? steps : depthOf(ups[id], steps + 1);
      const depths = records.map(({ id }) => depthOf(id));
      const result = await runInSlices(forestOfLinked(records, 'up', keyOf)).catch((error) => error);
      if (depths.some((depth) => depth > ups.length)) expect(result.message).to.contain('has a cycle');
      else expect([...result.levels].slice(0, -1)).to.deep.equal(depths);
    });
    await fc.assert(property, { seed: 5, numRuns: 100 });
  });

  it('can be paused at least once for every 1,024 nodes, however deep they go', () => {
    const chain = Array.from({ length: 100_000 }, (_, id) => ({ id, up: id - 1 }));
    const work = forestOfLinked(chain, 'up', keyOf);
    let [pauses, step] = [0, work.next()];
    for (; !step.done; step = work.next()) pauses++;
    expect(pauses).to.be.at.least(100_000 / 1024);
    expect(step.value.levels[99_999]).to.equal(99_999);
  });
});
