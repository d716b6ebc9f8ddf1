import fc from 'fast-check';

const orNull = (arbitrary) => fc.option(arbitrary, { freq: 4 });
const oneOf = (values) => fc.constantFrom(...values);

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
const NUMBERS = [-1.5, 0, 0.25, 2, 1e6];
const JOBS = ['clerk', 'analyst', 'manager'];
const TAGS = ['red', 'green', 'blue'];

const address = fc.record({ city: orNull(oneOf(WORDS)), floor: orNull(oneOf(INTEGERS)) }, { noNullPrototype: true });

const person = fc.record(
  {
    name: oneOf(WORDS),
    nick: orNull(oneOf(WORDS)),
    note: orNull(oneOf(NOTES)),
    age: orNull(oneOf(INTEGERS)),
    score: orNull(oneOf(NUMBERS)),
    salary: orNull(oneOf(DECIMALS)),
    active: orNull(fc.boolean()),
    hired: orNull(oneOf(DATES)),
    seen: orNull(oneOf(INSTANTS)),
    job: orNull(oneOf(JOBS)),
    tags: orNull(fc.shuffledSubarray(TAGS, { minLength: 1 })),
    bossId: orNull(fc.nat(1000)),
    teamCode: orNull(oneOf(CODES)),
    guestOf: orNull(fc.shuffledSubarray(CODES, { minLength: 1 })),
    home: orNull(address),
    offices: orNull(fc.array(address, { minLength: 1, maxLength: 3 })),
  },
  { noNullPrototype: true },
);

/** Created in this order they get the keys 1, 2, 3 and so on, and each one's boss comes earlier. */
export const PEOPLE = fc
  .sample(person, { seed: 6, numRuns: 40, unbiased: true })
  .map((each, index) => ({ ...each, bossId: index && each.bossId !== null ? (each.bossId % index) + 1 : null }));

/** For each path: its kind, and the values to compare it with. */
export const PATHS = {
  id: ['number', INTEGERS],
  name: ['text', WORDS],
  nick: ['text', WORDS],
  note: ['unordered', NOTES],
  age: ['number', [...INTEGERS, 9.5, 2 ** 40]],
  score: ['number', NUMBERS],
  salary: ['decimal', [...DECIMALS, '9.5', '10', '9.499']],
  active: ['number', [true, false]],
  hired: ['text', DATES],
  seen: ['instant', [...INSTANTS, '2026-01-01T13:00:00+13:00']],
  job: ['text', JOBS],
  tags: ['text', TAGS],
  bossId: ['number', INTEGERS],
  teamCode: ['text', CODES],
  guestOf: ['text', CODES],
  'bossId.nick': ['text', WORDS],
  'bossId.tags': ['text', TAGS],
  'teamCode.name': ['text', WORDS],
  'teamCode.budget': ['decimal', DECIMALS],
  'guestOf.name': ['text', WORDS],
  'home.city': ['text', WORDS],
  'home.floor': ['number', INTEGERS],
  'offices.floor': ['number', INTEGERS],
  'offices.1.city': ['text', WORDS],
};

export const MANY_PATHS = ['tags', 'guestOf', 'bossId.tags', 'guestOf.name', 'offices.floor'];
export const ORDERED_PATHS = Object.keys(PATHS).filter((path) => path !== 'note');
const FRAGMENTS = ['', 'A', 'aD', 'st', '%', '_', 'a_', '\\', "'", 'äR', '0', '本'];

const condition = oneOf(Object.entries(PATHS)).chain(([path, [kind, values]]) => {
  const value = fc.oneof({ arbitrary: oneOf(values), weight: 9 }, oneOf([null, '']));
  const test = (ops, operand) => fc.record({ path: fc.constant(path), op: oneOf(ops), value: operand });
  return fc.oneof(
    test(kind === 'unordered' ? ['eq', 'ne'] : ['eq', 'ne', 'lt', 'le', 'gt', 'ge'], value),
    test(['in'], fc.array(value, { maxLength: 4 })),
    test(['empty', 'ne', 'eq'], value),
    ...(kind === 'text' || kind === 'unordered' ? [test(['contains', 'startsWith'], oneOf(FRAGMENTS))] : []),
  );
});

export const { filter: filters } = fc.letrec((tie) => ({
  filter: fc.oneof(
    { maxDepth: 3 },
    { arbitrary: condition, weight: 4 },
    fc.record({ not: tie('filter') }),
    fc.record({ and: fc.array(tie('filter'), { maxLength: 2 }) }),
    fc.record({ or: fc.array(tie('filter'), { maxLength: 3 }) }),
  ),
}));

export const directions = oneOf(['asc', 'desc']);
export const sorts = fc.array(fc.record({ path: oneOf(ORDERED_PATHS), direction: directions }), { maxLength: 3 });
