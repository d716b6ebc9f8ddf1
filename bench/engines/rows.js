// The rows of the sittings: the grids' rows, and further kinds of text.
import { idOf, makeRows, randomFrom } from '../rows.js';

const LATIN = 'abcdefghijklmnopqrstuvwxyz';
const CYRILLIC = 'абцдефгхийклмнопярстувшжыз';
const CZECH = 'no vá ček cha lu pa dvo řák če rný chy ti lo hla ko šť ast ži ka ma re ci bul ze man'.split(' ');
const ARABIC = 'محمد أحمد إبراهيم آدم علي حسن خالد سعيد فاطمة مريم ليلى نور يوسف عمر زينب هدى طارق سلمى'.split(' ');
const CHINESE_SURNAMES = [...'王李张刘陈杨黄赵吴周徐孙马朱胡郭何高林罗'];
const STATUSES = ['New', 'Paid', 'Packed', 'Shipped', 'Returned'];

/** As rows reach a real page: flat strings, one object shape. */
const throughJson = (rows) => JSON.parse(JSON.stringify(rows));

/** Gives each index another, so that numbered rows are not in order already. */
const shuffled = (index, count) => (index * 7919 + 13) % count;

const inCyrillic = (name) =>
  name
    .toLowerCase()
    .replace(/[a-z]/g, (letter) => CYRILLIC[LATIN.indexOf(letter)])
    .replace(/[^а-я ]/g, 'е');

export function analystRows(count, seed) {
  const { rows } = makeRows(count, 0, seed);
  rows.forEach((row, index) => {
    row.link = `https://example.com/orders/2026/${String(shuffled(index, count)).padStart(7, '0')}`;
    row.russian = inCyrillic(row.name);
  });
  return throughJson(rows);
}

export function textRows(count, seed) {
  const random = randomFrom(seed);
  const below = (limit) => Math.floor(random() * limit);
  const pick = (list) => list[below(list.length)];
  const hex = () => (0x10000 + below(0x10000)).toString(16).slice(1);
  const han = () => String.fromCharCode(0x4e00 + below(3000) * 6);
  const czech = () => (pick(CZECH) + pick(CZECH) + pick(CZECH)).replace(/./, (first) => first.toUpperCase());
  const rows = Array.from({ length: count }, (_, index) => ({
    id: idOf(index),
    email: `${pick(LATIN)}.${pick(LATIN)}${pick(LATIN)}${pick(LATIN)}${below(1000)}@example.com`,
    padded: `INV-${String(shuffled(index, count)).padStart(9, '0')}`,
    unpadded: `Order ${shuffled(index, count)}`,
    uuid: `${hex()}${hex()}-${hex()}-${hex()}-${hex()}-${hex()}${hex()}${hex()}`,
    instant: new Date(1.7e12 + below(1e11)).toISOString(),
    status: pick(STATUSES),
    czech: `${czech()} ${czech()}`,
    arabic: `${pick(ARABIC)} ${pick(ARABIC)} ${pick(ARABIC)} ${pick(ARABIC)}`,
    chinese: pick(CHINESE_SURNAMES) + han() + han(),
  }));
  return throughJson(rows);
}
