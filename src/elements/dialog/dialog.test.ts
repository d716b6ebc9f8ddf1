import { expect, fixture, html } from '@open-wc/testing';
import { announced } from '../../../test/support/announcements.js';
import { click, drag, focused, hover, press, recordEvents, until } from '../../../test/support/input.js';
import { ancestorsOf, deepElementAt } from '../../core/composed-tree.js';
import { confirmDialog, notify } from './index.js';

async function setUp() {
  const page = await fixture(
    html`<div>
      <button>Edit</button>
      <x-dialog heading="Rename">
        <form method="dialog"><input aria-label="Name" /><button value="save">Save</button></form>
        <button slot="footer" data-close="later">Later</button>
      </x-dialog>
    </div>`,
  );
  const [opener, dialog] = page.children;
  const part = (name) => dialog.shadowRoot.querySelector(`[part=${name}]`);
  opener.focus();
  dialog.show();
  return { page, opener, dialog, part, input: dialog.querySelector('input'), closes: recordEvents(dialog, 'x-close') };
}

const confirmation = () =>
  until(() => focused()?.dataset.close && document.querySelector('x-confirm-dialog')?.shadowRoot);

describe('<x-dialog> @all-browsers', () => {
  it('is modal and accessible, focuses its first control, and gives the focus back', async () => {
    const { opener, dialog, part, input, closes } = await setUp();
    expect([part('dialog').matches(':modal'), focused()]).to.deep.equal([true, input]);
    await expect(dialog).to.be.accessible({ ignoredRules: ['color-contrast'] });
    await press('Escape');
    expect([dialog.open, focused()]).to.deep.equal([false, opener]);
    expect(closes).to.deep.equal([{ returnValue: '', fromUser: true }]);
  });

  it('closes by its button, data-close, a form and code, each with a value', async () => {
    const { dialog, part, closes } = await setUp();
    for (const close of [
      () => click(part('close-button')),
      () => click(dialog.lastElementChild),
      () => press('Enter'),
      () => dialog.close('done'),
    ]) {
      dialog.show();
      await close();
    }
    expect(closes.map(({ returnValue }) => returnValue)).to.deep.equal(['', 'later', 'save', 'done']);
    expect(closes.at(-1).fromUser).to.equal(false);
  });

  it('can refuse any number of Escapes, but not its open property', async () => {
    const { dialog, part, closes } = await setUp();
    dialog.addEventListener('x-before-close', (event) => event.preventDefault());
    await press('Escape', 'Escape', 'Escape');
    expect([await dialog.close(), part('dialog').open]).to.deep.equal([false, true]);
    part('dialog').close(); // As a browser does when Back is pressed twice.
    await until(() => part('dialog').open);
    dialog.open = false;
    await dialog.updateComplete;
    expect([part('dialog').open, closes.length]).to.deep.equal([false, 1]);
  });

  it('waits for a question before closing', async () => {
    const { dialog, input } = await setUp();
    dialog.addEventListener('x-before-close', ({ detail }) => detail.waitUntil(confirmDialog('Discard?')));
    await press('Escape');
    await confirmation();
    await press('Escape');
    await until(() => !document.querySelector('x-confirm-dialog'));
    expect([dialog.open, focused()]).to.deep.equal([true, input]);
    await press('Escape');
    await confirmation();
    await press('Enter');
    await until(() => !dialog.open);
  });

  it('asks once while an answer is awaited, and ignores one meant for an earlier showing', async () => {
    const { dialog } = await setUp();
    const answers = [];
    dialog.addEventListener('x-before-close', ({ detail }) =>
      detail.waitUntil(new Promise((allow) => answers.push(allow))),
    );
    const closing = dialog.close();
    await press('Escape');
    expect(answers).to.have.length(1);
    dialog.open = false;
    await dialog.updateComplete;
    dialog.show();
    answers[0](true);
    expect([await closing, dialog.open]).to.deep.equal([false, true]);
  });

  it('closes on the backdrop only if asked, and not when a drag merely ends there', async () => {
    const { dialog, input } = await setUp();
    await click([3, 3]);
    dialog.lightDismiss = true;
    await drag(input, [3, 3]);
    expect(dialog.open).to.equal(true);
    await click([3, 3]);
    expect(dialog.open).to.equal(false);
  });

  it('leaves Escape to a popover inside it', async () => {
    const { dialog } = await setUp();
    const popover = dialog.appendChild(Object.assign(document.createElement('div'), { popover: 'auto' }));
    popover.showPopover();
    await press('Escape');
    expect([popover.matches(':popover-open'), dialog.open]).to.deep.equal([false, true]);
  });

  it('can fill the screen, be modeless, and be moved while open', async () => {
    const { page, dialog, part, closes } = await setUp();
    page.prepend(dialog);
    dialog.fullscreen = 'always';
    await dialog.updateComplete;
    expect([part('dialog').matches(':modal'), part('dialog').offsetHeight]).to.deep.equal([true, innerHeight]);
    dialog.modeless = true;
    await dialog.updateComplete;
    expect([part('dialog').matches(':modal'), part('dialog').open, closes.length]).to.deep.equal([false, true, 0]);
  });
});

describe('confirmDialog', () => {
  it('shows text as text, starts on Cancel when dangerous, and leaves nothing behind @all-browsers', async () => {
    const answer = confirmDialog('Delete <b>it</b>?', { danger: true, confirmLabel: 'Delete' });
    const root = await confirmation();
    expect([root.querySelector('p').textContent, focused().textContent.trim()]).to.deep.equal([
      'Delete <b>it</b>?',
      'Cancel',
    ]);
    await click(root.querySelector('.danger'));
    expect([await answer, document.querySelector('x-confirm-dialog')]).to.deep.equal([true, null]);
  });

  it('takes the language and direction of an element, and can be taken back', async () => {
    const near = await fixture(html`<p lang="ar" dir="rtl"></p>`);
    const question = new AbortController();
    const answer = confirmDialog('?', { near, signal: question.signal });
    const { lang, dir } = (await confirmation()).querySelector('x-dialog');
    question.abort();
    expect([lang, dir, await answer]).to.deep.equal(['ar', 'rtl', false]);
  });
});

describe('notify', () => {
  const stack = () => customElements.get('x-notification-stack').current;
  const shown = () => [...(stack()?.shadowRoot.querySelectorAll('.notification') ?? [])];
  const isReachable = (element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return ancestorsOf(deepElementAt(x + width / 2, y + height / 2)).includes(element);
  };
  beforeEach(() => hover([1, 1]));

  it('is announced, and goes by itself', async () => {
    notify('<i>Saved</i>', { duration: 50 });
    await stack().updateComplete;
    expect(shown()[0].textContent.trim()).to.equal('<i>Saved</i>');
    await announced('<i>Saved</i>');
    await until(() => !document.querySelector('x-notification-stack'));
  });

  it('stays usable and audible as modal dialogs come and go @all-browsers', async () => {
    let undone = 0;
    const first = notify('Before', { kind: 'error' });
    const { dialog, part } = await setUp();
    notify('Deleted', { action: { label: 'Undo', run: () => undone++ } });
    await until(() => [...part('dialog').querySelectorAll('[role=status]')].some((at) => at.textContent === 'Deleted'));
    await click(shown()[1].querySelector('.action'));
    expect([undone, dialog.open, shown().length]).to.deep.equal([1, true, 1]);
    await dialog.close();
    expect(isReachable(shown()[0])).to.equal(true);

    const foreign = await fixture(html`<dialog><button>OK</button></dialog>`);
    foreign.showModal();
    await until(() => isReachable(shown()[0]));
    foreign.remove();
    await until(() => isReachable(shown()[0]));
    first.close();
    expect(stack()).to.equal(undefined);
  });

  it('shows a repeated message once, in the language of an element, until it is dismissed', async () => {
    const near = await fixture(html`<p lang="fi"></p>`);
    for (let count = 0; count < 3; count++) notify('Offline', { kind: 'error', near });
    await stack().updateComplete;
    expect(shown().map(({ lang }) => lang)).to.deep.equal(['fi']);
    await click(shown()[0].querySelector('button'));
    expect(stack()).to.equal(undefined);
  });
});
