import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { cleanUpAfterEach, reasonOf } from '../../test/support/cleanup.js';
import { CrosshatchError } from '../base/errors.js';
import { arraySource, restSource } from '../data/index.js';
import { defineModel } from '../model/index.js';
import { restHandler } from '../server/index.js';
import { describeError } from './describe-error.js';
import { OUR_SENTENCES } from './failures/sentences.js';
import { fieldLabel } from './labels.js';
import { addMessages, loadLocale } from './registry.js';
import { t } from './translate.js';

const model = defineModel({
  name: 'staff member',
  version: 'version',
  fields: { full_name: { type: 'text', required: true } },
});

const answering = (fetch) => restSource('http://test/api', model, { fetch });
const page = { offset: 0, limit: 10 };

function served(authorize = () => true) {
  const sources = [arraySource([{ id: 1, version: 1, full_name: 'Ada' }], model)];
  const handle = restHandler({ sources, authorize, onError() {} });
  return answering((url, init) => handle(new Request(url, init)));
}

const throwing = (error) => () => {
  throw error;
};

describe('describeError', () => {
  const later = cleanUpAfterEach();
  before(() => Promise.all(['de', 'ar'].map(loadLocale)));

  const sort = Array(21).fill({ path: 'id', direction: 'asc' });
  const failures = [
    ['nicht erreichbar', () => answering(throwing(new TypeError('offline'))).fetch(page)],
    ['nicht lesbar', () => answering(async () => new Response('<html>')).fetch(page)],
    ['mit Fehler 502', () => answering(async () => new Response('', { status: 502 })).fetch(page)],
    ['erneut anmelden', () => answering(async () => new Response('', { status: 401 })).fetch(page)],
    ['Auf dem Server', () => served(throwing(new Error('a secret'))).fetch(page)],
    ['dies zu sehen', () => served(() => false).fetch(page)],
    ['Dazu sind Sie nicht', () => served(({ action }) => action === 'read').create({ full_name: 'Bo' })],
    ['nicht gefunden', () => served().update(7, { full_name: 'Bo' }, 1)],
    ['von jemand anderem', () => served().update(1, { full_name: 'Bo' }, 5)],
    ['nicht angenommen', () => served().create({})],
    ['liegt bei 20.', () => served().fetch({ ...page, sort })],
    ['liegt bei 10.000.', () => served().batch(Array(10_001).fill({ op: 'delete', key: 1, version: 1 }))],
  ];
  for (const [german, provoke] of failures) {
    it(`says "${german}", and names no internals in any language`, async () => {
      const error = await reasonOf(Promise.resolve().then(provoke));
      expect(describeError(error, 'de')).to.contain(german);
      expect(describeError(error, 'ar')).not.to.match(/[a-z]/i);
      expect(describeError(error, 'en')).not.to.match(/staff member|full_name/);
    });
  }

  it('lists refused values by their labels, given the model', async () => {
    later(addMessages('de', { 'staff member.full_name': 'Name' }));
    const error = await reasonOf(served().create({}));
    expect(describeError(error, 'de', model)).to.equal(`Name: ${t('error.required', {}, 'de')}`);
    expect(error.message).to.contain('The staff member was not saved');
  });

  it("reads a size limit in bytes, whatever the file's name says", () => {
    const error = new Error('The size of "a 9 MB scan.png" is over the limit of 2000000 (maxFileSize).');
    expect(describeError(error, 'en')).to.match(/limit of 2\sMB\.$/);
  });

  it("gives an application's own sentence as it is, whatever was thrown", async () => {
    const sentence = 'You may not edit records of a closed year.';
    const refused = await reasonOf(served(throwing(new CrosshatchError('forbidden', sentence))).fetch(page));
    for (const thrown of [refused, new Error(sentence), { message: sentence }, sentence]) {
      expect(describeError(thrown, 'de')).to.equal(sentence);
    }
  });

  it('knows only sentences that the toolkit still throws', () => {
    const root = new URL('../', import.meta.url);
    const code = readdirSync(root, { recursive: true })
      .filter((name) => /(?<!\.test|\.xlf|messages|sentences)\.ts$/.test(name))
      .concat('../scripts/build/script-runtime.js')
      .map((name) => readFileSync(new URL(name, root), 'utf8'))
      .join();
    const isThrown = (sentence) => sentence.split(/[*~#"]/).every((piece) => code.includes(piece));
    const sentences = Object.values(OUR_SENTENCES).flat();
    expect(sentences.filter((sentence) => !isThrown(sentence))).to.deep.equal([]);
  });
});

describe('text of unknown direction', () => {
  const later = cleanUpAfterEach();

  it('is isolated in a right-to-left locale, and only there', () => {
    later(addMessages('en', { saved: 'Saved {0}.', 'staff member.id': 'No.' }));
    later(addMessages('ar', { deleted: 'حُذف {0}.' }));
    expect(t('deleted', ['C++'], 'ar')).to.equal('حُذف \u2068C++\u2069.');
    expect(t('deleted', ['حسن'], 'ar')).to.equal('حُذف حسن.');
    expect(t('saved', [3], 'ar-MA')).to.equal('\u2068Saved 3.\u2069');
    expect(fieldLabel(model, 'id', 'ar')).to.equal('No.');
    expect([t('saved', ['حسن'], 'en'), t('saved', ['C++'], 'de')]).to.deep.equal(['Saved حسن.', 'Saved C++.']);
  });
});
