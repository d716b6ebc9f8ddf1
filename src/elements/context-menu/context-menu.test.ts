import { expect, fixture, html } from '@open-wc/testing';
import { click, focused, hover, pointIn, press, recordEvents, until } from '../../../test/support/input.js';
import './index.js';

const sampleItems = () => [
  { label: 'Open' },
  { label: 'Print', disabled: true },
  { separator: true },
  { label: 'Share', children: [{ label: 'Mail' }, { label: 'More', children: [{ label: 'Fax' }] }] },
  { label: 'Starred', checked: false, keepOpen: true },
];

async function setUp(items = sampleItems(), dir = 'ltr') {
  const page = await fixture(
    html`<div dir=${dir} style="padding: 20px 300px">
      <x-context-menu label="File" .items=${items}><button>Report</button></x-context-menu>
      <p><input /></p>
    </div>`,
  );
  const menu = page.firstElementChild;
  const all = (selector) => [...menu.shadowRoot.querySelectorAll(selector)];
  return {
    page,
    menu,
    button: menu.firstElementChild,
    panels: () => all('[role=menu]'),
    separators: () => all('hr'),
    row: (label) => all('[part=item]').find((row) => row.textContent.trim() === label),
    chosen: recordEvents(menu, 'x-item-select'),
  };
}

const rightClick = (target) => click(target, { button: 'right' });
const focusedLabel = () => focused().textContent.trim();
const boxOf = (element) => element.getBoundingClientRect();

/** Fires a `contextmenu` event that cannot bring up the browser's menu, and says whether that would have shown. */
const leftToBrowser = (target) =>
  target.dispatchEvent(new MouseEvent('contextmenu', { bubbles: true, cancelable: true, composed: true, button: 2 }));

describe('<x-context-menu>', () => {
  it('opens at a right click, and closes before it reports the choice @all-browsers', async () => {
    const calls = [];
    const { menu, button, panels, row, chosen } = await setUp([
      { label: '<b>Open</b>', action: () => calls.push(menu.opened) },
    ]);
    const [opens, closes] = ['x-open', 'x-close'].map((type) => recordEvents(menu, type));
    await rightClick(button);
    expect(boxOf(panels()[0]).left).to.be.closeTo(pointIn(button)[0], 2);
    expect(boxOf(panels()[0]).top).to.be.closeTo(pointIn(button)[1], 2);
    await click(row('<b>Open</b>'));
    expect(calls).to.deep.equal([false]);
    expect(chosen.map(({ item, context }) => [item, context.target])).to.deep.equal([[menu.items[0], button]]);
    expect([opens, closes]).to.deep.equal([[{ fromUser: true }], [{ fromUser: true }]]);
  });

  it('follows the keys of the menu pattern @all-browsers', async () => {
    const { menu, button, panels, chosen } = await setUp();
    button.focus();
    const visited = [];
    const keys = 'Shift+F10 ArrowUp ArrowDown ArrowDown Enter s ArrowRight End Enter ArrowLeft Escape Home'.split(' ');
    for (const key of keys) {
      await press(key);
      visited.push(focusedLabel());
    }
    expect(visited.join(' ')).to.equal('Open Starred Open Print Print Share Mail More Fax More Share Open');
    expect(panels()).to.have.length(1);
    expect(chosen).to.be.empty;
    await press('Escape');
    expect([menu.opened, focused()]).to.deep.equal([false, button]);
    await press('Shift+F10', 'Tab');
    expect([menu.opened, focused().localName]).to.deep.equal([false, 'input']);
  });

  it('opens a submenu on hover, beside its item, and is accessible @all-browsers', async () => {
    const { menu, button, panels, row, chosen } = await setUp();
    await rightClick(button);
    await hover(row('Share'));
    await until(() => row('Mail'));
    expect(boxOf(panels()[1]).left).to.be.closeTo(boxOf(row('Share')).right, 1);
    expect(boxOf(row('Mail')).top).to.be.closeTo(boxOf(row('Share')).top, 1);
    await expect(menu).to.be.accessible({ ignoredRules: ['color-contrast'] });
    await click(row('Mail'));
    expect(chosen[0].item.label).to.equal('Mail');
  });

  it('is mirrored in right-to-left text @all-browsers', async () => {
    const { menu, button, panels } = await setUp(sampleItems(), 'rtl');
    menu.open({ anchor: button });
    expect(boxOf(panels()[0]).right).to.be.closeTo(boxOf(button).right, 1);
    await press('ArrowUp', 'ArrowUp', 'ArrowLeft');
    expect(focusedLabel()).to.equal('Mail');
    expect(boxOf(panels()[1]).left).to.be.below(boxOf(panels()[0]).left);
  });

  it('stays on the screen, and scrolls when it is too long @all-browsers', async () => {
    const { menu, panels } = await setUp(Array.from({ length: 200 }, (_, index) => ({ label: `Item ${index}` })));
    menu.open({ x: innerWidth - 2, y: innerHeight - 2 });
    const { top, right, bottom } = boxOf(panels()[0]);
    expect([top >= 0, right <= innerWidth, bottom <= innerHeight]).to.deep.equal([true, true, true]);
    await press('End');
    expect(boxOf(focused()).bottom).to.be.at.most(innerHeight);
  });

  it('toggles checkable items while it stays open, and leaves the objects alone', async () => {
    const radio = (label, checked) => Object.freeze({ label, checked, radio: true, keepOpen: true });
    const items = [
      Object.freeze({ label: 'Bold', checked: false, keepOpen: true }),
      radio('Left', true),
      radio('Right'),
    ];
    const { menu, button, row, chosen } = await setUp([...items, { separator: true }, radio('Top', true)]);
    menu.open({ anchor: button });
    await press('Space', 'Space', 'Enter');
    await click(row('Right'));
    expect(chosen.map(({ checked }) => checked)).to.deep.equal([true, false, true, true]);
    expect(['Bold', 'Left', 'Right', 'Top'].map((label) => row(label).ariaChecked).join()).to.equal(
      'true,false,true,true',
    );
  });

  it('asks a function for the items again after each toggle', async () => {
    let shown = true;
    const action = ({ checked }) => {
      shown = checked;
    };
    const { menu, button, row } = await setUp(() => [
      { label: 'Name', checked: shown, keepOpen: true, action },
      { label: 'Age', checked: true, disabled: !shown },
    ]);
    menu.open({ anchor: button });
    await press('Enter');
    expect([focusedLabel(), row('Name').ariaChecked, row('Age').ariaDisabled]).to.deep.equal(['Name', 'false', 'true']);
    menu.items = [];
    await until(() => !menu.opened);
  });

  it('passes on what contextAt gives, and can decline', async () => {
    const { menu, button, row } = await setUp(({ section, item }) => section === 'body' && [{ label: item }]);
    button.contextAt = () => ({ section: 'header' });
    expect([leftToBrowser(button), menu.opened]).to.deep.equal([true, false]);
    button.contextAt = (event) => ({ section: 'body', item: event.type });
    await rightClick(button);
    expect(row('contextmenu')).to.exist;
    menu.disabled = true;
    await until(() => !menu.opened);
    expect(leftToBrowser(button)).to.equal(true);
  });

  it('opens on a click if asked, and closes on a second one or one outside @all-browsers', async () => {
    const { menu, button, panels } = await setUp();
    await click(button);
    expect(menu.opened).to.equal(false);
    menu.openOn = 'click';
    const states = [];
    for (const target of [button, button, button, [5, 5], button]) {
      await click(target);
      states.push(menu.opened);
    }
    expect(states).to.deep.equal([true, false, true, false, true]);
    expect(boxOf(panels()[0]).top).to.be.closeTo(boxOf(button).bottom + 4, 1);
  });

  it('serves an element given by id or as a target, and yields to a menu further in', async () => {
    const { page, menu, button } = await setUp();
    const outer = Object.assign(document.createElement('x-context-menu'), { items: [{ label: 'Page' }], for: 'late' });
    page.append(outer);
    page.id = 'late';
    await rightClick(button);
    expect([menu.opened, outer.opened]).to.deep.equal([true, false]);
    await rightClick([30, 30]);
    expect([menu.opened, outer.opened]).to.deep.equal([false, true]);
    outer.target = page.querySelector('p');
    await outer.updateComplete;
    expect([leftToBrowser(page), leftToBrowser(outer.target)]).to.deep.equal([true, false]);
    outer.remove();
    expect([outer.opened, leftToBrowser(outer.target)]).to.deep.equal([false, true]);
  });

  it('works in a modal dialog, which its Escape leaves open @all-browsers', async () => {
    const { menu, button, page } = await setUp();
    const dialog = page.appendChild(document.createElement('dialog'));
    dialog.append(menu);
    dialog.showModal();
    await rightClick(button);
    await press('ArrowDown');
    expect(focusedLabel()).to.equal('Open');
    await press('Escape');
    expect([menu.opened, dialog.open]).to.deep.equal([false, true]);
  });

  it('drops needless separators, and names what is wrong with bad items', async () => {
    const line = { separator: true };
    const { menu, separators } = await setUp([line, line, { label: 'A' }, line, line, { label: 'B' }, line]);
    menu.open();
    expect(separators()).to.have.length(1);
    menu.close();
    menu.items = ['Copy'];
    expect(() => menu.open()).to.throw(/array of objects.*"Copy"/);
  });
});
