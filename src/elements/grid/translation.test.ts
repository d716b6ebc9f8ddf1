import { expect } from '@open-wc/testing';
import { cellAt, gridWith, headerTexts, partsOf, people, rowTexts, textOf } from '../../../test/support/grid.js';
import { until } from '../../../test/support/input.js';
import { defineModel } from '../../model/index.js';
import { addMessages, messageStore, t } from '../i18n/index.js';

describe('<x-grid> in translation', () => {
  afterEach(() => messageStore.reset());

  it('follows edited messages in headers, groups of columns and values', async () => {
    addMessages('en', { 'test.who': 'Who', 'test.both': 'Both' });
    const model = defineModel({ name: 'cook', fields: { job: { type: 'enum', values: ['chef'] } } });
    const grid = await gridWith(
      { model, items: [{ id: 1, job: 'chef' }] },
      `<x-column-group header-key="test.both">
        <x-column path="id" header-key="test.who"></x-column><x-column path="job"></x-column>
      </x-column-group>`,
    );
    const edits = { 'test.who': 'A', 'cook.job': 'B', 'test.both': 'C', 'cook.job.chef': 'D' };
    for (const [key, text] of Object.entries(edits)) messageStore.set('en', key, text);
    await grid.whenSettled();
    const group = textOf(partsOf(grid, 'group-header-cell')[0]);
    expect([...headerTexts(grid), group, rowTexts(grid, 0)[1]]).to.deep.equal(['A', 'B', 'C', 'D']);
  });

  it('runs renderers again when a message changes', async () => {
    addMessages('en', { 'test.rendered': 'Early' });
    const renderer = () => t('test.rendered', {}, 'en');
    const columns = [{ path: 'name', renderer, header: renderer }];
    const grid = await gridWith({ items: people(1), columns, detailsRenderer: renderer, detailsKeys: [1] });
    messageStore.set('en', 'test.rendered', 'Late');
    await grid.whenSettled();
    const shown = [partsOf(grid, 'header-cell').at(-1), cellAt(grid, 0, 'name'), ...partsOf(grid, 'details')];
    expect(shown.map(textOf)).to.deep.equal(['Late', 'Late', 'Late']);
  });

  it('takes a language that is loaded after it has drawn', async () => {
    const grid = await gridWith({ items: [{ id: 1, active: true }], columns: ['active'] }, '', { lang: 'fi' });
    await until(() => rowTexts(grid, 0)[0] === 'Kyllä');
    expect(rowTexts(grid, 0)).to.deep.equal(['Kyllä']);
  });
});
