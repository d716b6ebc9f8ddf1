import { Random } from './random.js';
import type { Row } from './reference.js';

const PEOPLE_COUNT = 40;

export const TEAMS = [
  { code: 'ops', name: 'west', budget: '9.50' },
  { code: 'dev', name: 'east', budget: '10.00' },
  { code: 'law', name: null, budget: null },
];

const CODES = TEAMS.map(({ code }) => code);
// Small letters are in the same order in every collation.
const WORDS = ['ada', 'adam', 'bo', 'cy', 'east', 'west'];
const NOTES = [
  '100%',
  '1000',
  'a_b',
  'axb',
  'back\\slash',
  `it's "so"`,
  'Ärger',
  'ärger',
  '{a,b}',
  'NULL',
  '日本',
  ' ',
];
const INTEGERS = [0, 1, 2, 9, 10, 41];
const DECIMALS = ['-3.25', '0.00', '0.10', '9.50', '10.00', '90071992547409931.01', '90071992547409931.02'];
const DATES = ['0099-05-01', '1922-03-04', '2025-12-31', '2026-01-01'];
const INSTANTS = ['1850-01-01T00:00:00.000Z', '2025-12-31T23:59:59.999Z', '2026-01-01T00:00:00.000Z'];
const TIMES = ['00:00', '09:30', '09:30:15', '23:59:59'];
const DOCUMENTS = [{ a: [1, null] }, [], '', 'text', 0, false];
const NUMBERS = [-1.5, 0, 0.25, 2, 1e6];
const JOBS = ['clerk', 'analyst', 'manager'];
const TAGS = ['red', 'green', 'blue'];

function makePerson(random: Random, index: number): Row {
  const orNull = (value: unknown): unknown => (random.oneIn(4) ? null : value);
  const maybe = (values: unknown[]): unknown => orNull(random.pick(values));
  const several = (values: string[]): unknown => orNull([...new Set(random.list(1, 3, () => random.pick(values)))]);
  const address = (): Row => ({ city: maybe(WORDS), floor: maybe(INTEGERS) });
  return {
    name: random.pick(WORDS),
    nick: maybe(WORDS),
    note: index % 3 === 2 ? maybe(NOTES) : NOTES[Math.floor(index / 3) % NOTES.length],
    age: maybe(INTEGERS),
    score: maybe(NUMBERS),
    salary: maybe(DECIMALS),
    active: maybe([true, false]),
    hired: maybe(DATES),
    seen: maybe(INSTANTS),
    starts: maybe(TIMES),
    extra: maybe(DOCUMENTS),
    job: maybe(JOBS),
    tags: several(TAGS),
    bossId: index ? orNull(random.below(index) + 1) : null,
    teamCode: maybe(CODES),
    guestOf: several(CODES),
    home: orNull(address()),
    offices: orNull(random.list(1, 3, address)),
  };
}

/** Created in this order they get the keys 1, 2, 3 and so on, and each one's boss comes earlier. */
export function samplePeople(): Row[] {
  const random = new Random(6);
  return Array.from({ length: PEOPLE_COUNT }, (_, index) => makePerson(random, index));
}
