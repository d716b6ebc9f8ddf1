import { expect } from '@open-wc/testing';
import { buttonIn, chooseFiles, dropFiles, fileOf, shownText } from '../../../test/support/files.js';
import { actsAsFormControl, fieldInForm, partOf } from '../../../test/support/form-suite.js';
import { click, until } from '../../../test/support/input.js';
import './index.js';

const file = fileOf('a.txt');

for (const [tag, value] of [
  ['x-upload-field', file],
  ['x-picture-field', fileOf('a.png', 'dot', 'image/png')],
]) {
  actsAsFormControl({
    tag,
    value,
    submitted: [value.name],
    submittedEmpty: [],
    submitsOnEnter: false,
    enter: (field) => chooseFiles(field, value),
  });
}

describe('x-upload-field', () => {
  it('previews an image, and lets go of it when it is removed @all-browsers', async () => {
    const { field } = await fieldInForm('x-upload-field', { required: true });
    const canvas = Object.assign(document.createElement('canvas'), { width: 7 });
    field.value = await new Promise((resolve) => canvas.toBlob(resolve));
    await until(() => partOf(field, 'preview')?.naturalWidth === 7);
    await expect(field).to.be.accessible();
    const { src } = partOf(field, 'preview');
    await click(buttonIn(field, 'Remove blob'));
    expect(field.value).to.equal(null);
    expect(await fetch(src).catch(() => 'revoked')).to.equal('revoked');
  });

  it('adds to the stored files, which it links to and submits by address @all-browsers', async () => {
    const stored = { name: 'old.pdf', type: 'application/pdf', size: 1500, url: '/files/1' };
    const { field, data } = await fieldInForm('x-upload-field', { multiple: true, value: [stored] });
    dropFiles(field, file);
    expect(field.value).to.eql([stored, file]);
    expect(data()).to.eql(['/files/1', 'a.txt']);
    expect(field.shadowRoot.querySelector('a').getAttribute('href')).to.equal('/files/1');
    field.value = [{ ...stored, url: ' javascript:void 0' }];
    await field.updateComplete;
    expect(field.shadowRoot.querySelector('a').hasAttribute('href')).to.equal(false);
  });

  it('says why a file is refused, and keeps the one that it had', async () => {
    const { field, events } = await fieldInForm('x-upload-field', { accept: '.txt', maxSize: 3, value: file });
    dropFiles(field, fileOf('b.exe'), fileOf('c.txt', 'long'));
    await field.updateComplete;
    expect(shownText(field)).to.include('of this kind: .txt').and.include('at most 3');
    expect([field.value === file, events]).to.eql([true, []]);
    field.value = fileOf('d.exe');
    await field.updateComplete;
    expect(shownText(field)).not.to.include('b.exe');
    expect(field.checkValidity()).to.equal(false);
  });
});
