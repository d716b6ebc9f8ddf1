import { expect } from 'chai';
import fc from 'fast-check';
import { formatArea, parseArea } from './area.js';
import { CellGrid } from './cell-grid.js';
import { nudged, rearranged } from './rearrange.js';

/** Makes a grid from a picture such as 'aab/..b', in which each letter is an item. */
function gridOf(picture) {
  const lines = picture.split('/');
  const grid = Object.assign(new CellGrid(), { columns: lines[0].length, rows: lines.length });
  const cells = lines.join('');
  const cellAt = (index) => `${index % grid.columns} ${Math.floor(index / grid.columns)}`;
  for (const item of new Set(cells.replaceAll('.', ''))) {
    grid.place(item, parseArea(`${cellAt(cells.indexOf(item))} ${cellAt(cells.lastIndexOf(item))}`));
  }
  grid.cursor = { column: 0, row: 0 };
  return grid;
}

/** Paints every area, and fails if a cell is painted twice or is outside the grid. */
function pictureOf(grid) {
  const lines = Array.from({ length: grid.rows }, () => Array(grid.columns).fill('.'));
  for (const [item, area] of grid.entries) {
    for (let row = area.row; row <= area.lastRow; row++) {
      for (let column = area.column; column <= area.lastColumn; column++) {
        if (lines[row]?.[column] !== '.') throw new Error(`${item} cannot have ${formatArea(area)}`);
        lines[row][column] = item;
      }
    }
  }
  return lines.map((line) => line.join('')).join('/');
}

function codeOf(action) {
  try {
    action();
  } catch (error) {
    if (!error.code) throw error;
    return error.code;
  }
}

describe('CellGrid', () => {
  const cases = [
    [
      'flows past taken cells, and adds rows',
      '.a/.a',
      (grid) => [...'bcd'].forEach((item) => grid.flow(item)),
      'ba/ca/d.',
    ],
    ['leaves a space', '...', (grid) => [grid.space(), grid.flow('a')], '.a.'],
    ['starts a new line', '..', (grid) => [grid.flow('a'), grid.newLine(), grid.flow('b')], 'a./b.'],
    ['stretches what spans an inserted row', 'ab/ac', (grid) => grid.insertRow(1), 'ab/a./ac'],
    ['inserts a row at the end', 'a', (grid) => grid.insertRow(1), 'a/.'],
    ['removes what starts in a row, and shrinks what spans it', 'ab/ac/dc/ee', (grid) => grid.removeRow(1), 'ab/d./ee'],
    ['replaces', 'aab', (grid) => grid.replace('a', 'x'), 'xxb'],
    ['swaps', 'aab', (grid) => grid.replace('a', 'b'), 'bba'],
    ['adds in place of what is absent', 'a.', (grid) => grid.replace('z', 'x'), 'ax'],
  ];
  for (const [title, before, change, after] of cases) {
    it(title, () => {
      const grid = gridOf(before);
      change(grid);
      expect(pictureOf(grid)).to.equal(after);
    });
  }

  it('is left with one empty row, and the cursor at its start, when the only row is removed', () => {
    const grid = gridOf('ab.');
    grid.space();
    expect(grid.removeRow(0)).to.deep.equal(['a', 'b']);
    expect([pictureOf(grid), grid.cursor]).to.deep.equal(['...', { column: 0, row: 0 }]);
  });

  it('names what it refuses', () => {
    const grid = gridOf('.a/.a');
    const refusals = {
      overlap: [() => grid.place('b', parseArea('0 1 1 1'))],
      'out-of-bounds': [
        () => grid.place('b', parseArea('0 2')),
        () => grid.place('b', parseArea('-1 0')),
        () => {
          grid.columns = 1;
        },
        () => {
          grid.rows = 1;
        },
        () => {
          grid.cursor = { column: 2, row: 0 };
        },
        () => grid.insertRow(3),
        () => grid.removeRow(2),
      ],
      invalid: [
        () => parseArea('1 1 0 0'),
        () => parseArea('1'),
        () => parseArea('0 0.5'),
        () => {
          grid.rows = NaN;
        },
      ],
      limit: [
        () => {
          grid.rows = 1e9;
        },
      ],
    };
    for (const [code, actions] of Object.entries(refusals)) {
      for (const action of actions) expect(codeOf(action), String(action)).to.equal(code);
    }
  });

  const edits = [
    ['swaps with what fits the place that was left', 'ab/cc', '1 0', 'ba/cc'],
    ['pushes down what does not', 'ab/cc/d.', '0 1', '.b/a./cc/d.'],
    ['pushes down what it grows over', 'ab/.c', '0 0 1 0', 'aa/.b/.c'],
  ];
  for (const [title, before, area, after] of edits) {
    it(`in an edit, ${title}`, () =>
      expect(pictureOf(rearranged(gridOf(before), 'a', parseArea(area)))).to.equal(after));
  }

  it('never overlaps or loses an item, and changes nothing when it throws', () => {
    const item = fc.constantFrom(...'abcdefgh');
    const number = fc.integer({ min: -1, max: 4 });
    const name = fc.constantFrom(
      ...'place place flow flow replace remove insertRow removeRow columns rows cursor newLine space move resize'.split(
        ' ',
      ),
    );
    const holds = (steps) => {
      let grid = gridOf('.../.../...');
      const items = new Set();
      const edit = (kind) => (a, b, x, y) => {
        if (!items.has(a)) return;
        const target = nudged(grid.areaOf(a), kind, x - 2, y - 2, grid.columns);
        grid = rearranged(grid, a, target);
        expect(grid.areaOf(a)).to.deep.equal(target);
      };
      const operations = {
        place: (a, b, x, y, z) => [
          grid.place(a, { column: x, row: y, lastColumn: x + (z & 1), lastRow: y + (z >> 1) }),
          items.add(a),
        ],
        flow: (a) => [grid.flow(a), items.add(a)],
        replace: (a, b) => [grid.replace(a, b), items.has(b) || items.delete(a), items.add(b)],
        remove: (a) => [grid.remove(a), items.delete(a)],
        insertRow: (a, b, x) => grid.insertRow(x),
        removeRow(a, b, x) {
          const starting = [...items].filter((each) => grid.areaOf(each).row === x);
          expect(grid.removeRow(x)).to.have.members(starting);
          for (const each of starting) items.delete(each);
        },
        columns: (a, b, x) => {
          grid.columns = x;
        },
        rows: (a, b, x) => {
          grid.rows = x;
        },
        cursor: (a, b, column, row) => {
          grid.cursor = { column, row };
        },
        newLine: () => grid.newLine(),
        space: () => grid.space(),
        move: edit('move'),
        resize: edit('resize'),
      };
      for (const [operation, ...args] of steps) {
        const before = [pictureOf(grid), grid.cursor];
        if (codeOf(() => operations[operation](...args))) expect([pictureOf(grid), grid.cursor]).to.deep.equal(before);
        expect([...new Set(pictureOf(grid).match(/\w/g))]).to.have.members([...items]);
        expect(grid.cursor.column).to.be.within(0, grid.columns - 1);
      }
    };
    const steps = fc.array(fc.tuple(name, item, item, number, number, number), { maxLength: 50, size: 'max' });
    fc.assert(fc.property(steps, holds), { seed: 7, numRuns: 300 });
  });
});
