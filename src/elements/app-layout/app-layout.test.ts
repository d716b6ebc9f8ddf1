import { expect, fixture } from '@open-wc/testing';
import { click, focused, press, recordEvents, type, until } from '../../../test/support/input.js';
import './index.js';

const LINKS = '<a href="#/orders">Orders</a><h2>Set-up</h2><a href="#/products">Products</a>';
const start = location.href;
afterEach(() => history.replaceState(null, '', start));

describe('<x-app-layout>', () => {
  async function layoutOf(width) {
    const layout = await fixture(`
      <x-app-layout heading="Shop" breakpoint="500" style="width: ${width}px; height: 300px; --x-duration: 0s">
        <x-nav slot="nav">${LINKS}</x-nav><main><button>Add</button></main>
      </x-app-layout>`);
    const part = (name) => layout.shadowRoot.querySelector(`[part=${name}]`);
    return { layout, part, link: layout.querySelector('a'), events: recordEvents(layout, 'x-drawer-change') };
  }

  it('puts the navigation beside the content, and lets the keyboard skip it', async () => {
    const { layout, link } = await layoutOf(700);
    const content = layout.querySelector('main').getBoundingClientRect();
    expect(link.getBoundingClientRect().right).to.be.below(content.left);
    expect(content.bottom).to.equal(layout.getBoundingClientRect().bottom);
    await expect(layout).to.be.accessible();

    layout.shadowRoot.querySelector('button').focus();
    await press('Enter', 'Tab');
    expect(focused().textContent).to.equal('Add');
  });

  it('has a drawer where it is narrow, which a link, Escape and the backdrop close @all-browsers', async () => {
    const { layout, part, link, events } = await layoutOf(400);
    expect(link.checkVisibility()).to.equal(false);
    for (const close of [() => click(link), () => press('Escape'), () => click([600, 200])]) {
      part('menu-button').focus();
      await press('Enter');
      await until(() => link.checkVisibility());
      await close();
      await until(() => !layout.drawerOpen && focused() === part('menu-button'));
    }
    expect(location.hash).to.equal('#/orders');
    expect(events).to.deep.equal([true, false, true, false, true, false].map((open) => ({ open, fromUser: true })));
  });

  it('frees the page when it grows wide with the drawer open', async () => {
    const { layout, events } = await layoutOf(400);
    layout.drawerOpen = true;
    await layout.updateComplete;
    await expect(layout).to.be.accessible();
    layout.style.width = '700px';
    await until(() => events.length === 2);
    expect(events[1]).to.deep.equal({ open: false, fromUser: false });
    await click(layout.querySelector('main button'));
    expect(focused().textContent).to.equal('Add');
  });
});

describe('<x-nav>', () => {
  const textsOf = (root, selector) => [...root.querySelectorAll(selector)].map((link) => link.textContent.trim());
  const marks = (root, text) => until(() => String(textsOf(root, '[aria-current]')) === text);

  it('follows links, a router and Back @all-browsers', async () => {
    const nav = await fixture(`<x-nav>${LINKS}</x-nav>`);
    await click(nav.querySelector('a'));
    await marks(nav, 'Orders');
    history.pushState(null, '', '#/products/7');
    nav.after('The page that the router drew');
    await marks(nav, 'Products');
    history.back();
    await marks(nav, 'Orders');
  });

  it('leaves the marking to a router that does it', async () => {
    const nav = await fixture(`<x-nav current="#/orders">${LINKS}</x-nav>`);
    await marks(nav, 'Orders');
    nav.lastElementChild.setAttribute('aria-current', 'page');
    await marks(nav, 'Products');
  });

  it('makes links of items, reveals the current one, and searches them', async () => {
    const nav = await fixture('<x-nav searchable current="#/table-40" style="height: 200px"></x-nav>');
    const tables = Array.from({ length: 50 }, (_, index) => ({ label: `Table ${index}`, href: `#/table-${index}` }));
    nav.items = [
      { label: '<b>Cafés</b>', href: ' java\nscript:alert(1)' },
      { label: 'Tables', items: tables },
    ];
    await marks(nav.shadowRoot, 'Table 40');
    const current = nav.shadowRoot.querySelector('[aria-current]').getBoundingClientRect();
    expect(current.bottom).to.be.below(nav.getBoundingClientRect().bottom);
    await expect(nav).to.be.accessible();

    nav.shadowRoot.querySelector('input').focus();
    await type('CAFE');
    expect(textsOf(nav.shadowRoot, 'a')).to.deep.equal(['<b>Cafés</b>']);
    expect(textsOf(nav.shadowRoot, 'a[href]')).to.deep.equal([]);
    await type('x');
    expect(textsOf(nav.shadowRoot, '[role=status]')).to.deep.equal(['No page has that name.']);
  });
});
