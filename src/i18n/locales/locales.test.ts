import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { parseMessage } from '../format-message.js';

const source = new URL('../../', import.meta.url);
const { targetLocales } = JSON.parse(readFileSync(new URL('../lit-localize.json', source), 'utf8'));

const placeholdersIn = (parts) =>
  parts
    .filter((part) => typeof part !== 'string')
    .flatMap((part) => [part, ...[...(part.branches?.values() ?? [])].flatMap(placeholdersIn)]);

const parametersOf = (text) => [...new Set(placeholdersIn(parseMessage(text)).map(({ name }) => name))].sort().join();

/** Whether a plural that tells forms apart has one for every count up to 200, and none that the language lacks. */
function fitsLanguage({ branches }, locale) {
  const rules = new Intl.PluralRules(locale);
  const forms = [...branches.keys()].filter((label) => !label.startsWith('='));
  const covers = (_, count) => branches.has(`=${count}`) || branches.has(rules.select(count));
  const known = forms.every((form) => rules.resolvedOptions().pluralCategories.includes(form));
  return known && (forms.length === 1 || Array.from({ length: 201 }).every(covers));
}

describe('shipped languages', () => {
  let sourceMessages, catalog;
  before(async () => {
    // Mocha may `require` this file, and its static imports are then other instances than those that `import()` gives.
    ({ sourceMessages } = await import('../source-messages.js'));
    ({ catalog } = await import('../catalog.js'));
    const files = readdirSync(source, { recursive: true }).filter((name) => /(?<!\.test)\.ts$/.test(name));
    const declaring = files.filter((name) =>
      /import \{ (msg|plainMsg) \}/.test(readFileSync(new URL(name, source), 'utf8')),
    );
    for (const name of declaring) await import(new URL(name, source).href);
    expect(sourceMessages.get('locale.label')).to.equal('Language');
  });

  it('are those that the extractor knows', () => {
    expect([...catalog.keys()]).to.have.members(['en', ...targetLocales]);
  });

  for (const locale of ['en', ...targetLocales]) {
    describe(locale, () => {
      let messages;
      before(async () => {
        const shipped = catalog.get(locale).at(-1);
        messages = shipped.messages ?? (await shipped.load());
      });
      const keysWhere = (isWrong) => [...messages].filter(([key, text]) => isWrong(text, key)).map(([key]) => key);

      it('has every key, and no other', () => {
        const missing = [...sourceMessages.keys()].filter((key) => !messages.get(key));
        expect(missing, 'Run `npm run translations`, then fill in the XLIFF file').to.deep.equal([]);
        expect(keysWhere((_, key) => !sourceMessages.has(key))).to.deep.equal([]);
      });

      it('uses the parameters of the English text', () => {
        const differs = (text, key) => parametersOf(text) !== parametersOf(sourceMessages.get(key) ?? text);
        expect(keysWhere(differs)).to.deep.equal([]);
      });

      it('has the plural forms of its language', () => {
        const plurals = (text) => placeholdersIn(parseMessage(text)).filter(({ type }) => type === 'plural');
        expect(keysWhere((text) => !plurals(text).every((plural) => fitsLanguage(plural, locale)))).to.deep.equal([]);
      });
    });
  }
});
