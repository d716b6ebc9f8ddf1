import { expect } from '@open-wc/testing';
import { chooseFiles, fileOf, shownText } from '../../../test/support/files.js';
import { partOf } from '../../../test/support/form-suite.js';
import { formOf } from '../../../test/support/forms.js';
import { cellAt, gridWith, textOf } from '../../../test/support/grid.js';
import { until } from '../../../test/support/input.js';
import { arraySource } from '../../data/index.js';
import { defineModel } from '../../model/index.js';
import './index.js';

const model = defineModel({ name: 'item', fields: { photo: { type: 'file', picture: true } } });
const canvas = Object.assign(document.createElement('canvas'), { width: 3, height: 2 });
const picture = async (type = 'image/png') =>
  fileOf('dot.png', await new Promise((resolve) => canvas.toBlob(resolve)), type);
const isReleased = (url) =>
  fetch(url).then(
    () => false,
    () => true,
  );
const drawnIn = (grid, row) => [cellAt(grid, row, 'photo').querySelector('img')].find((image) => image?.naturalWidth);

describe('x-picture-field', () => {
  it('previews a model’s picture, releases it, and says when the bytes are none', async () => {
    const form = await formOf({ model, value: { photo: await picture('') } });
    const field = form.fieldElement('photo');
    const { src } = await until(() => [partOf(field, 'preview')].find((image) => image?.naturalWidth === 3));
    chooseFiles(field, fileOf('fake.png', 'text', 'image/png'));
    await until(() => shownText(field).includes('No preview'));
    expect([field.localName, field.value.name, await isReleased(src)]).to.deep.equal([
      'x-picture-field',
      'fake.png',
      true,
    ]);
  });
});

describe('a thumbnail cell', () => {
  it('draws pictures, keeps no object URL, and names whatever else it is given', async () => {
    const others = [
      fileOf('fake.png', 'text', 'image/png'),
      fileOf('empty.png', '', 'image/png'),
      'javascript:0',
      null,
    ];
    const items = [await picture(), canvas.toDataURL(), ...others].map((photo, id) => ({ id, photo }));
    const grid = await gridWith({ items }, '<x-column path="photo" thumbnail></x-column>');
    const { src } = await until(() => drawnIn(grid, 1) && drawnIn(grid, 0));
    await until(() => textOf(cellAt(grid, 2, 'photo')) && isReleased(src));
    const texts = [2, 3, 4, 5].map((row) => textOf(cellAt(grid, row, 'photo')));
    expect(texts).to.deep.equal(['fake.png', 'empty.png', 'javascript:0', '']);
  });
});

describe('a picture whose address alone does not give it', () => {
  it('is read through the source, by a grid and by a form', async () => {
    const records = arraySource([], model);
    const { photo } = await records.create({ photo: await picture() });
    const value = { id: 1, photo: { ...photo, url: `blob:${location.origin}/refused` } };
    const source = { model, fetch: async () => ({ total: 1, items: [value] }), file: records.file };
    const grid = await gridWith({ source });
    const field = (await formOf({ model, source, value })).fieldElement('photo');
    expect((await until(() => drawnIn(grid, 0))).alt).to.equal('dot.png');
    await until(() => partOf(field, 'preview')?.naturalWidth === 3);
  });
});
