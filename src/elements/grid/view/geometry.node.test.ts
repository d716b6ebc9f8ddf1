import { expect } from 'chai';
import fc from 'fast-check';
import { RowHeights } from './row-heights.js';
import { VerticalScroll } from './vertical-scroll.js';

describe('RowHeights', () => {
  it('agrees with a running sum', () => {
    const measurements = fc.array(fc.tuple(fc.nat(199), fc.integer({ min: 1, max: 300 })));
    const property = fc.property(measurements, (measured) => {
      const heights = new RowHeights(32);
      const plain = Array(200).fill(32);
      for (const [index, height] of measured) {
        plain[index] = height;
        heights.set(index, height);
      }
      let offset = 0;
      return plain.every((height, index) => {
        const start = offset;
        offset += height;
        return (
          heights.offsetOf(index) === start && heights.indexAt(start) === index && heights.indexAt(offset - 1) === index
        );
      });
    });
    fc.assert(property, { seed: 5, numRuns: 40 });
  });
});

describe('VerticalScroll', () => {
  it('moves one to one in small steps over ten million rows, and reaches both ends', () => {
    const property = fc.property(
      fc.nat(5_000_000 - 400),
      fc.array(fc.integer({ min: -3000, max: 3000 })),
      (jump, steps) => {
        const scroll = Object.assign(new VerticalScroll(), { span: { from: 0, to: 10_000_000 }, viewHeight: 400 });
        const maxTop = 10_000_000 * 32 - 400;
        const moveTo = (scrollTop) => {
          scroll.scrolledTo(Math.max(0, Math.min(scroll.spacerHeight - 400, scrollTop)));
          scroll.settle();
        };
        moveTo(jump);
        for (const step of steps) {
          const expected = Math.max(0, Math.min(maxTop, scroll.top + step));
          moveTo(scroll.scrollTop + step);
          expect(scroll.top).to.equal(expected);
        }
        moveTo(Infinity);
        expect(scroll.top).to.equal(maxTop);
        moveTo(0);
        expect(scroll.top).to.equal(0);
      },
    );
    fc.assert(property, { seed: 5 });
  });
});
