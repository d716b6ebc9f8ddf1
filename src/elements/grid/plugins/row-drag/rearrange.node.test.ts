import { expect } from 'chai';
import fc from 'fast-check';
import { pack, putIn, takeOut } from './rearrange.js';

const identify = (item) => item?.id;
const nest = (list, parent = null) =>
  list.filter((item) => item.parent === parent).map(({ id }) => Object.freeze({ id, children: nest(list, id) }));
const idsIn = (tree) => tree.flatMap(({ id, children }) => [id, ...idsIn(children)]);

describe('rearranging', () => {
  it('loses and doubles nothing, and does the same to both kinds of tree', () => {
    const locations = fc.constantFrom('above', 'below', 'on-top', 'empty');
    const shapes = fc.array(fc.nat(), { minLength: 1, maxLength: 12 });
    const property = fc.property(shapes, fc.array(fc.nat(11)), fc.nat(), locations, (shape, keys, pick, location) => {
      const list = shape.map((seed, id) =>
        Object.freeze({ id, parent: seed % (id + 1) === id ? null : seed % (id + 1) }),
      );
      const flat = { items: list, parentPath: 'parent', identify };
      const nested = { items: nest(list), childrenPath: 'children', identify };
      const [fromFlat, fromNested] = [flat, nested].map((tree) => {
        const { tops, below } = pack(tree, ({ id }) => keys.includes(id));
        return { tops: tops.toSorted((a, b) => a.id - b.id), below };
      });
      const rest = takeOut(flat, fromFlat);
      expect(takeOut(nested, fromNested)).to.deep.equal(nest(rest));
      fc.pre(rest.length > 0);
      const target = location === 'empty' ? undefined : rest[pick % rest.length];
      const moved = putIn(nested, fromNested, location, target);
      expect(idsIn(moved)).to.have.members(list.map(identify));
      expect(moved).to.deep.equal(nest(putIn(flat, fromFlat, location, target)));
    });
    fc.assert(property, { seed: 7, numRuns: 200 });
  });
});
