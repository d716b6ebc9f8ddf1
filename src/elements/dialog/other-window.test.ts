import { expect, fixture } from '@open-wc/testing';
import { click, drag, pointIn, press, type, until } from '../../../test/support/input.js';
import { defineModel } from '../../model/index.js';
import { arraySource } from '../../data/index.js';
import { exportRows } from '../../transfer/export.js';
import '../dnd/index.js';
import '../form/index.js';
import { openImportDialog } from '../import/index.js';
import { confirmDialog, hasUnsavedChanges, notify } from './index.js';

const model = defineModel({ name: 'person', fields: { name: { type: 'text' } } });

/** Makes an element in this window, and moves it into an iframe. */
async function moved(markup) {
  const frame = await fixture('<iframe style="position: fixed; inset: 0; width: 700px; height: 500px; border: 0">');
  await until(() => frame.contentDocument.readyState === 'complete');
  const element = await fixture(markup);
  frame.contentDocument.body.append(element);
  await element.updateComplete;
  return { element, frame, page: frame.contentDocument };
}

describe('in the window that an element was moved to', () => {
  it('asks, notifies and imports', async () => {
    const { element: near, frame, page } = await moved('<p>Here</p>');
    const answer = confirmDialog('Sure?', { near });
    const button = await until(() => page.querySelector('x-confirm-dialog')?.shadowRoot?.querySelector('.primary'));
    await until(() => button.checkVisibility());
    await click(button);
    expect(await answer).to.equal(true);

    const notice = notify('Done', { near, duration: 0 });
    await until(() => page.querySelector('x-notification-stack')?.shadowRoot.textContent.includes('Done'));

    const columns = [{ header: 'Name', value: ({ name }) => name }];
    const workbook = await exportRows('xlsx', { columns, rows: [[{ name: 'Ann' }]] });
    const file = new frame.contentWindow.File([workbook], 'people.xlsx');
    const closed = openImportDialog({ host: near, file, model, repository: arraySource([], model) });
    await until(() => page.querySelector('x-import-dialog').shadowRoot?.textContent.includes('Ann'));
    await press('Escape');
    await closed;

    const unanswered = confirmDialog('Still there?', { near });
    frame.remove();
    expect(await unanswered).to.equal(false);
    expect(document.querySelector('x-notification-stack')).to.exist;
    notice.close();
  });

  it('guards unsaved changes', async () => {
    const { element: form, frame } = await moved('<x-form></x-form>');
    form.model = model;
    await form.updateComplete;
    form.focus();
    await type('Ann');
    await until(() => form.dirty);
    expect(frame.contentWindow.dispatchEvent(new Event('beforeunload', { cancelable: true }))).to.equal(false);
    frame.remove();
    expect(hasUnsavedChanges()).to.equal(false);
  });

  it('sorts a list by pointer and by keys', async () => {
    const { element: list } = await moved('<x-sortable><p>A</p><p>B</p><p>C</p></x-sortable>');
    await drag(pointIn(list.items[0]), pointIn(list.items[2], 0.5, 0.9));
    expect(list.textContent).to.equal('BCA');
    list.items[0].focus();
    await press('Space', 'ArrowDown', 'Space');
    expect(list.textContent).to.equal('CBA');
    expect(list.ownerDocument.activeElement).to.equal(list.items[1]);
  });
});
