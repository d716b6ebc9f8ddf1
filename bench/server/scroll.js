// The next page and a jump, over HTTP, in a table that is sorted by an indexed column.
import { BY_NAME, withServer } from './customers.js';
import { count, ms, printHeader, printRow, race, verdict } from './measure.js';

const PAGE = 100;
const ALLOWED = { times: 2, ms: 5 };

const idsOf = (rows) => rows.map(({ id }) => id);

const NEXT_PAGE = `select * from customer where (name, id) > ($1, $2) order by name, id limit ${PAGE}`;

/** Steps over index entries only, from the nearer end. */
function jumpTo(offset, size) {
  const fromEnd = size - offset - PAGE;
  const stretch = fromEnd < offset ? `name desc, id desc offset ${fromEnd}` : `name, id offset ${offset}`;
  return `select * from customer where id in (select id from customer order by ${stretch} limit ${PAGE}) order by name, id`;
}

export async function measureScroll({ tables, seconds }) {
  printHeader('Rows', 'Page', 'Hand-written SQL, ms', 'Crosshatch, ms', 'Within twice plus 5 ms');
  for (const table of tables) {
    const { client, size } = table;
    await withServer(table, async ({ source }) => {
      const query = { sort: BY_NAME, limit: PAGE, total: false };
      const compare = (text, values, page) => {
        const byHand = async () => (await client.query(text, values)).rows;
        const throughSource = async () => (await source.fetch({ ...query, ...page })).items;
        return race([byHand, throughSource], idsOf, seconds);
      };
      const middle = Math.floor(size / 2);
      for (const [place, offset] of Object.entries({ start: PAGE, middle, end: size - PAGE })) {
        const { items, next } = await source.fetch({ ...query, offset: offset - PAGE, knownTotal: size });
        const { name, id } = items.at(-1);
        const [hand, ours] = await compare(NEXT_PAGE, [name, id], { offset, after: next });
        printRow(
          count(size),
          `Next, at the ${place}`,
          ms(hand),
          ms(ours),
          verdict(ours <= hand * ALLOWED.times + ALLOWED.ms),
        );
      }
      for (const [place, offset] of Object.entries({ 'the middle': middle, '90%': Math.floor(size * 0.9) })) {
        const [hand, ours] = await compare(jumpTo(offset, size), [], { offset, knownTotal: size });
        printRow(count(size), `A jump to ${place}`, ms(hand), ms(ours), '');
      }
    });
  }
}
