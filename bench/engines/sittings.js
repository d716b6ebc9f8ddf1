// Runs in the page. A sitting is some steps in order, each checked against an answer that is worked out beforehand.
import { analystRows, textRows } from './rows.js';

const SEARCHED = ['id', 'name', 'email', 'city', 'team', 'note'];

const sumOfScores = (rows, test) => rows.reduce((total, row) => total + (test(row) ? row.score : 0), 0);
const byBytes = (a, b) => (a < b ? -1 : +(a > b));

/** Sorts by a path, and then the other way. Only the grid collates text, and keeps ties in their order. */
async function sortBothWays({ rows, engine, step }, name, path) {
  const collates = engine.collates && typeof rows[0][path] === 'string';
  const compare = collates ? new Intl.Collator(document.documentElement.lang, { numeric: true }).compare : byBytes;
  const first = (sign) => rows.reduce((a, b) => (sign * compare(b[path], a[path]) < 0 ? b : a));
  const answerOf = (row) => (engine.collates ? row.id : row[path]);
  const sort = async (direction) => answerOf(rows[Number((await engine.sort(path, direction)).slice(1))]);
  await step(
    `sort: ${name}`,
    () => sort('asc'),
    () => answerOf(first(1)),
  );
  await step(
    `sort: ${name}, reversed`,
    () => sort('desc'),
    () => answerOf(first(-1)),
  );
}

async function pivot({ rows, engine, step }) {
  const isInFirstCell = ({ city, hired }) => city === 'Austin' && hired.startsWith('2001');
  if (!engine.openPivot) return;
  const pivotBy = await engine.openPivot();
  await step(
    'pivot by two and a year',
    () => pivotBy(['city', 'team'], 'hired', 'score'),
    () => sumOfScores(rows, isInFirstCell),
  );
}

async function analyse(sitting) {
  const { rows, engine, step } = sitting;
  const matching = (paths, text) => () =>
    rows.filter((row) => paths.some((path) => row[path].toLowerCase().includes(text))).length;
  const search = (name, text) => step(name, () => engine.search(text), matching(SEARCHED, text));
  const group = (name, paths, first) =>
    step(
      name,
      () => engine.group(paths, 'score'),
      () => sumOfScores(rows, (row) => row[paths[0]] === first),
    );

  await sortBothWays(sitting, 'names', 'name');
  await sortBothWays(sitting, 'numbers', 'salary');
  await sortBothWays(sitting, 'a shared prefix', 'link');
  await sortBothWays(sitting, 'Cyrillic', 'russian');
  await engine.sort();
  await step('filter, counted', () => engine.filter('name', 'berson'), matching(['name'], 'berson'));
  await engine.filter();
  await search('search, counted', 'han');
  await search('search, one more letter', 'hant');
  await search('search, another', 'hanto');
  await engine.search('');
  await group('group by two', ['city', 'team'], 'Austin');
  await group('group by two others', ['note', 'active'], 'ba');
  await pivot(sitting);
}

const KINDS_OF_TEXT = [
  ['e-mail addresses', 'email', 'en'],
  ['padded numbers', 'padded', 'en'],
  ['unpadded numbers', 'unpadded', 'en'],
  ['uuids', 'uuid', 'en'],
  ['ISO instants', 'instant', 'en'],
  ['five values', 'status', 'en'],
  ['Czech', 'czech', 'cs'],
  ['Arabic', 'arabic', 'ar'],
  ['Chinese', 'chinese', 'zh'],
];

async function sortTexts(sitting) {
  for (const [name, path, language] of KINDS_OF_TEXT) {
    await sitting.engine.sort();
    document.documentElement.lang = language;
    await sortBothWays(sitting, name, path);
  }
}

export const SITTINGS = {
  analyst: { makeRows: analystRows, searched: SEARCHED, sit: analyse },
  texts: { makeRows: textRows, searched: [], sit: sortTexts },
};
