import { expect, fixture } from '@open-wc/testing';
import { areasOf, box, layoutOf, rectOf } from '../../../test/support/grid-layout.js';
import { click, focused, pointIn, press, recordEvents, until } from '../../../test/support/input.js';

const rectsOf = (layout) => [...layout.children].map(rectOf);

describe('<x-grid-layout> children', () => {
  it('starts as 1 × 1, and is built by its methods before it is in a page', async () => {
    const layout = document.createElement('x-grid-layout');
    expect([layout.columns, layout.rows, layout.cursor]).to.deep.equal([1, 1, { column: 0, row: 0 }]);
    const [a, b, c, d] = [...'abcd'].map(box);
    layout.columns = 3;
    layout.add(a, { column: 0, row: 0, lastColumn: 1 });
    layout.newLine();
    layout.space();
    layout.add(b);
    layout.cursor = { column: 0, row: 0 };
    layout.append(c);
    expect(() => layout.add(d, { column: 1, row: 0 }))
      .to.throw()
      .with.property('code', 'overlap');
    expect(() => layout.add(d, { column: 3, row: 0 }))
      .to.throw()
      .with.property('code', 'out-of-bounds');
    expect(() => {
      layout.columns = 2;
    })
      .to.throw()
      .with.property('code', 'out-of-bounds');
    expect(() => layout.add(layout))
      .to.throw()
      .with.property('code', 'invalid');
    await fixture(layout);
    expect(areasOf(layout)).to.deep.equal({ a: '0 0 1 0', b: '1 1 1 1', c: '2 0 2 0' });
    expect([layout.elementAt(1, 0).id, layout.elementAt(0, 1), b.checkVisibility()]).to.deep.equal([
      'a',
      undefined,
      true,
    ]);
  });

  it('replaces, swaps and removes, and reports each batch of changes', async () => {
    const layout = await layoutOf('columns="2" row-expand="1 2"', { a: '0 0 0 1', b: '1 0', c: '1 1' });
    const events = recordEvents(layout, 'x-layout-change');
    const [a, b, c] = layout.children;
    layout.replace(b, box('x'));
    layout.replace(a, c);
    layout.insertRow(1);
    expect(areasOf(layout)).to.deep.equal({ a: '1 2 1 2', x: '1 0 1 0', c: '0 0 0 2' });
    expect(layout.rowExpand).to.deep.equal([1, 0, 2]);
    await layout.updateComplete;
    expect(events.map(({ placed, removed }) => [placed.length, removed[0].id])).to.deep.equal([[3, 'b']]);
    layout.removeRow(2);
    expect(layout.removeAt(1, 0).id).to.equal('x');
    expect(areasOf(layout)).to.deep.equal({ c: '0 0 0 1' });
    layout.removeAll();
    layout.replace(a, b);
    expect(areasOf(layout)).to.deep.equal({ b: '0 0 0 0' });
  });

  it('follows an owner that changes attributes and children in any order', async () => {
    const layout = await layoutOf('columns="3" default-align="stretch"', { auto: '', a: '0 0', b: '2 0' });
    const [auto, a, b] = layout.children;
    expect(areasOf(layout).auto).to.equal('1 0 1 0');
    layout.setAttribute('columns', '2');
    [a.dataset.area, b.dataset.area] = ['0 1', '0 0'];
    auto.remove();
    await until(() => String(rectsOf(layout)) === '0,100,200,100,0,0,200,100');
    layout.replaceChildren(box('c'), box('d'), box('e'));
    layout.columns = 3;
    expect(areasOf(layout)).to.deep.equal({ c: '0 0 0 0', d: '1 0 1 0', e: '2 0 2 0' });
  });

  it('takes properties that were set before it was upgraded', async () => {
    const layout = document.implementation.createHTMLDocument().createElement('x-grid-layout');
    layout.append(box('a'), box('b'), box('c'));
    await fixture(Object.assign(layout, { defaultAlign: 'stretch', columns: '2' }));
    expect(areasOf(layout)).to.deep.equal({ a: '0 0 0 0', b: '1 0 1 0', c: '0 1 0 1' });
    expect(layout.alignmentOf(layout.firstChild)).to.equal('stretch stretch');
  });

  it('warns of faulty markup, and still shows every child', async () => {
    const [warn, warnings] = [console.warn, []];
    console.warn = (message) => warnings.push(message);
    const layout = await layoutOf('columns="2" column-expand="wide"', { a: '0 0', b: '0 0', c: '2 0', d: 'top' });
    console.warn = warn;
    expect(warnings.join()).to.match(/"wide".*overlaps.*outside.*"top"/);
    expect(areasOf(layout)).to.deep.equal({ a: '0 0 0 0', b: '1 0 1 0', c: '0 1 0 1', d: '1 1 1 1' });
  });
});

describe('<x-grid-layout> appearance @all-browsers', () => {
  it('shares the room by ratios, or evenly', async () => {
    const layout = await layoutOf('columns="3" column-expand="0.1 0.3 0" default-align="stretch"', {
      a: '0 0',
      b: '1 1',
      c: '2 1',
    });
    layout.lastElementChild.style.width = '80px';
    expect(rectsOf(layout)).to.deep.equal([
      [0, 0, 80, 100],
      [80, 100, 240, 100],
      [320, 100, 80, 100],
    ]);
    await Object.assign(layout, { columns: 4, columnExpand: [0, 0], rowExpand: [1, 3] }).updateComplete;
    expect(rectsOf(layout).slice(0, 2)).to.deep.equal([
      [0, 0, 100, 50],
      [100, 50, 100, 150],
    ]);
  });

  it('aligns each child, with a default for later ones', async () => {
    const layout = await layoutOf('columns="4"', { a: '', b: '', c: '' });
    layout.children[1].dataset.align = 'middle center';
    layout.setAlignment(layout.children[2], 'bottom');
    layout.defaultAlign = 'bottom right';
    layout.add(box('d'));
    for (const child of layout.children) child.style.cssText = 'width: 20px; height: 20px';
    await layout.updateComplete;
    expect(rectsOf(layout).map((rect) => rect.slice(0, 2))).to.deep.equal([
      [0, 0],
      [140, 90],
      [200, 180],
      [380, 180],
    ]);
    expect(() => layout.setAlignment(layout.children[0], 'top bottom')).to.throw('"top bottom"');
  });

  it('has spacing and margins, and collapses what is empty', async () => {
    const layout = await layoutOf(
      'columns="3" rows="3" spacing margin="top left" collapse-empty default-align="stretch"',
      { a: '0 1', b: '2 1' },
    );
    expect(rectsOf(layout)).to.deep.equal([
      [16, 16, 186, 184],
      [214, 16, 186, 184],
    ]);
    layout.margin = true;
    layout.firstElementChild.hidden = true;
    await until(() => String(rectOf(layout.lastElementChild)) === '16,16,368,168');
  });

  it('stacks below a width, and is tabbed through in reading order', async () => {
    const layout = await layoutOf('columns="2" stack-below="300" default-align="stretch"', {
      c: '0 1',
      b: '1 0',
      a: '0 0',
    });
    for (const child of layout.children) child.append(Object.assign(document.createElement('input'), { size: 1 }));
    layout.querySelector('#a input').focus();
    await press('Tab');
    expect(focused().parentElement.id).to.equal('b');
    layout.style.width = '299px';
    await until(() => rectsOf(layout).every(([, , width]) => width === 299));
    const [c, b, a] = rectsOf(layout).map(([, top]) => top);
    expect(a < b && b < c).to.equal(true);
    layout.style.width = '300px';
    await until(() => rectOf(layout.firstElementChild)[2] === 150);
  });

  it('reports the cell and the direct child of a click, however deep', async () => {
    const layout = await layoutOf('columns="4" rows="2" default-align="stretch"', { a: '0 0 1 1' });
    const root = layout.firstElementChild.attachShadow({ mode: 'open' });
    root.innerHTML = '<button style="width: 100%; height: 100%"></button>';
    root.firstChild.onclick = (event) => event.stopPropagation();
    const clicks = recordEvents(layout, 'x-layout-click');
    await click(pointIn(layout, 0.4, 0.8));
    await click(pointIn(layout, 0.9, 0.2));
    layout.dir = 'rtl';
    await click(pointIn(layout, 0.4, 0.8));
    root.firstChild.click();
    expect(clicks.map(({ column, row, element }) => [column, row, element?.id])).to.deep.equal([
      [1, 1, 'a'],
      [3, 0, undefined],
      [2, 1, undefined],
      [0, 0, 'a'],
    ]);
  });
});

describe('<x-grid-layout> stored', () => {
  async function arranged() {
    const layout = await layoutOf('columns="3" rows="3" spacing margin', { a: '', '': '', c: '' });
    Object.assign(layout, { columnExpand: [1, 2, 0], collapseEmpty: true, stackBelow: 100 });
    layout.add(layout.children[0], { column: 0, row: 1, lastColumn: 2 });
    layout.setAlignment(layout.children[1], 'middle right');
    return layout;
  }

  it('as JSON is read back the same, with the cursor below the last row', async () => {
    const stored = JSON.parse(JSON.stringify((await arranged()).state));
    const layout = await layoutOf('', { a: '', '': '', c: '' });
    layout.state = stored;
    expect([layout.state, layout.cursor]).to.deep.equal([stored, { column: 0, row: 3 }]);
    layout.replaceChildren(box('new'), box('c'));
    layout.state = stored;
    expect(areasOf(layout)).to.deep.equal({ new: '0 3 0 3', c: '2 0 2 0' });
  });

  it('as markup is read back the same, inner layouts included', async () => {
    const [layout, inner] = [await arranged(), await arranged()];
    layout.lastElementChild.append(inner);
    const copy = await fixture(layout.toMarkup());
    expect([copy.state, copy.cursor]).to.deep.equal([layout.state, { column: 0, row: 3 }]);
    expect(copy.querySelector('x-grid-layout').state).to.deep.equal(inner.state);
  });

  it('is refused whole if it is faulty', async () => {
    const layout = await arranged();
    const stored = layout.state;
    const piled = stored.children.map((child) => ({ ...child, area: { column: 0, row: 0 } }));
    const faults = {
      unsupported: { version: 2 },
      overlap: { children: piled },
      invalid: { children: [null] },
      limit: { rows: 1e9 },
    };
    for (const [code, fault] of Object.entries(faults)) {
      expect(() => {
        layout.state = { ...stored, spacing: false, ...fault };
      })
        .to.throw()
        .with.property('code', code);
    }
    expect(layout.state).to.deep.equal(stored);
  });
});
