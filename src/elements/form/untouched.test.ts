import { expect, fixture, html } from '@open-wc/testing';
import { retype } from '../../../test/support/forms.js';
import { restSource } from '../../data/index.js';
import { defineModel } from '../../model/index.js';
import './index.js';

const film = defineModel({ name: 'film', fields: { title: { type: 'text' }, shelf: { type: 'text' } } });

describe('A new record with a field that was left empty', () => {
  it('goes from a form with its null, and with word that a default may take its place', async () => {
    const sent = [];
    async function fetch(_url, { headers, body }) {
      sent.push([JSON.parse(body), headers.get('crosshatch-form')]);
      return Response.json({ id: 1, ...JSON.parse(body) });
    }
    const source = restSource('/api', film, { fetch });
    const form = await fixture(html`<x-form .model=${film} .save=${(value) => source.create(value)}></x-form>`);
    await retype(form, 'title', 'Up');
    await form.commit();
    await source.create({ title: 'Up', shelf: null });
    expect(sent.map(([{ shelf }, mark]) => [shelf, mark])).to.eql([
      [null, '1'],
      [null, null],
    ]);
  });
});
