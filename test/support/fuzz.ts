// What the fuzz tests share. FUZZ=50 runs them fifty times as long, and SEED gives other inputs.
import { expect } from 'chai';
import fc from 'fast-check';
import { CrosshatchError } from '../../src/base/errors.js';

const { FUZZ = 1, SEED = 1 } = process.env;
const PROTOTYPES = [Object, Array, Function, String].map(({ prototype }) => prototype);
const membersOfPrototypes = () => PROTOTYPES.map((prototype) => Object.getOwnPropertyDescriptors(prototype));

export const INHERITED = ['__proto__', 'constructor', 'prototype', 'toString', 'valueOf', 'hasOwnProperty', 'length'];

export const oneOf = (...values) => fc.constantFrom(...values);

/** Text made of the pieces that a parser cares about, and now and then any character. */
export const textOf = (...pieces) =>
  fc
    .array(fc.oneof({ arbitrary: oneOf(...pieces), weight: 15 }, fc.string({ unit: 'binary', maxLength: 1 })), {
      maxLength: 24,
      size: 'max',
    })
    .map((chosen) => chosen.join(''));

const scalar = oneOf(null, true, false, 0, -1, 1.5, 2 ** 53, 1e308, '', '\0', '\ud800', '%', '#/%', ...INHERITED);

/** Any small JSON value. Inherited names are members of its own, as `JSON.parse` makes them. */
export const junk = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 2 }, scalar, tie('list'), tie('record')),
  list: fc.array(tie('value'), { maxLength: 2 }),
  record: fc.array(fc.tuple(oneOf(...INHERITED, 'polluted'), tie('value')), { maxLength: 2 }).map(Object.fromEntries),
})).value;

function placesIn(value, path = []) {
  const members = value && typeof value === 'object' ? Object.entries(value) : [];
  return [path, ...members.flatMap(([name, member]) => placesIn(member, [...path, name]))];
}

function withChange(value, [name, ...rest], change) {
  if (name === undefined) return change(value);
  const changed = withChange(value[name], rest, change);
  return Array.isArray(value) ? value.with(Number(name), changed) : { ...value, [name]: changed };
}

/** A good JSON document with one or two values replaced, dropped or given one more member. */
export const damaged = (document) =>
  fc
    .array(fc.tuple(fc.nat(), fc.option(junk, { nil: undefined }), fc.option(oneOf(...INHERITED), { freq: 2 })), {
      minLength: 1,
      maxLength: 2,
    })
    .map((faults) =>
      faults.reduce((value, [at, other, name]) => {
        const places = placesIn(value);
        const change = (old) => (name && old && typeof old === 'object' ? { ...old, [name]: other } : other);
        return withChange(value, places[at % places.length], change);
      }, document),
    );

/** The result of a parser, or `undefined` if it refuses with a `CrosshatchError`. Any other error is thrown. */
export async function resultOf(parse) {
  try {
    return await parse();
  } catch (error) {
    if (!(error instanceof CrosshatchError)) throw error;
  }
}

/** Holds that each input gives a result, which `check` may look at, or a `CrosshatchError`, and spares the prototypes. */
export async function fuzz(inputs, parse, { check = undefined, runs = 500 } = {}) {
  const before = membersOfPrototypes();
  let results = 0;
  const property = fc.asyncProperty(inputs, async (input) => {
    const result = await resultOf(() => parse(input));
    if (result === undefined) return;
    results++;
    await check?.(result, input);
  });
  await fc.assert(property, { seed: Number(SEED), numRuns: runs * Number(FUZZ) });
  expect(membersOfPrototypes()).to.deep.equal(before);
  expect(results, 'inputs that got past the checks').to.be.above(0);
}

/** Feeds a parser long runs of each piece. One that backtracks or recurses on them runs out of time or of stack. */
export async function flood(pieces, parse, length = 100_000) {
  for (const piece of pieces) {
    const run = piece.repeat(length / piece.length);
    for (const text of [run, `${run}x`, `x${run}x`]) await resultOf(() => parse(text));
  }
}
