import { expect } from 'chai';
import fc from 'fast-check';
import { mock } from 'node:test';
import { arraySource, resolveRelativeDates } from '../../../data/index.js';
import { compileFilter } from '../../../data/query/filter.js';
import { defineModel } from '../../../model/index.js';
import { exampleOf, readClause, writeClause } from './clause.js';
import { FilterFields } from './fields.js';
import { filterOf, treeOf } from './tree.js';
import { filterInWords } from './words.js';

const team = defineModel({ name: 'team', title: 'name', fields: { name: { type: 'text' } } });
const model = defineModel({
  name: 'person',
  fields: {
    name: { type: 'text' },
    age: { type: 'integer' },
    pay: { type: 'decimal', scale: 2 },
    job: { type: 'enum', values: ['clerk', 'analyst'] },
    hired: { type: 'date' },
    seen: { type: 'datetime' },
    secret: { type: 'password' },
    teamId: { type: 'reference', to: () => team },
  },
});
const fields = new FilterFields({ model, locale: 'en' });
const on = (path, op, value) => ({ path, op, value });

describe('relative dates', () => {
  const resolve = (op, value, locale = 'en-GB') => resolveRelativeDates(on('hired', op, value), { model, locale });
  const days = (value, locale) => resolve('eq', value, locale).and.map((bound) => bound.value);

  beforeEach(() => mock.timers.enable({ apis: ['Date'], now: new Date(2024, 2, 31, 23, 30) }));
  afterEach(() => mock.timers.reset());

  it('stand for whole days, where the user is', () => {
    expect(days({ last: 30, unit: 'day' })).to.eql(['2024-03-02', '2024-03-31']);
    expect(days({ last: 1, unit: 'month' })).to.eql(['2024-03-01', '2024-03-31']);
    expect(days({ next: 2, unit: 'week' })).to.eql(['2024-03-31', '2024-04-13']);
    expect(days({ offset: -1, unit: 'month' })).to.eql(['2024-02-01', '2024-02-29']);
    expect(days({ offset: 0, unit: 'week' })).to.eql(['2024-03-25', '2024-03-31']);
    expect(days({ offset: 0, unit: 'week' }, 'en-US')).to.eql(['2024-03-31', '2024-04-06']);
    expect(resolve('lt', { offset: 0, unit: 'year' })).to.eql(on('hired', 'lt', '2024-01-01'));
    expect(resolve('gt', { offset: 0, unit: 'year' })).to.eql(on('hired', 'gt', '2024-12-31'));
    expect(resolveRelativeDates(on('seen', 'eq', { offset: 0, unit: 'day' }), { model }).and).to.eql([
      on('seen', 'ge', new Date(2024, 2, 31).toISOString()),
      on('seen', 'lt', new Date(2024, 3, 1).toISOString()),
    ]);
  });

  it('are refused with the cause', () => {
    for (const wrong of [{ last: 0 }, { last: 1.5 }, { last: 1000 }, { last: 1, next: 1 }, { ago: 1 }, {}]) {
      expect(() => resolve('eq', { ...wrong, unit: 'day' })).to.throw('on "hired" needs a unit');
    }
    expect(() => resolve('contains', { last: 1, unit: 'day' })).to.throw('not contains');
    expect(() => resolveRelativeDates(on('age', 'eq', { last: 1, unit: 'day' }), { model })).to.throw('integer');
  });
});

describe('conditions', () => {
  it('keep the meaning of any filter through the tree, and have words for it', () => {
    const value = fc.constantFrom(1, 2, 'a', 'ab', '', null, true);
    const path = fc.constantFrom('name', 'age', 'pay', 'hired', 'seen', 'unknown');
    const op = fc.constantFrom('eq', 'ne', 'lt', 'le', 'gt', 'ge', 'contains', 'startsWith', 'empty');
    const { filter } = fc.letrec((tie) => ({
      filter: fc.oneof(
        { maxDepth: 3 },
        fc.record({ path, op, value }),
        fc.record({ path, op: fc.constant('in'), value: fc.array(value, { maxLength: 3 }) }),
        fc.record({ not: tie('filter') }),
        fc.record({ and: fc.array(tie('filter'), { maxLength: 3 }) }),
        fc.record({ or: fc.array(tie('filter'), { maxLength: 3 }) }),
      ),
    }));
    const rows = ['a', 'ab', 'b', null].flatMap((name) => [1, 2, 3, null].map((age) => ({ name, age })));
    const found = (each) => (each ? rows.filter(compileFilter(each)) : rows);
    const check = (given) => {
      expect(found(filterOf(treeOf(given, fields), fields))).to.eql(found(given));
      expect(filterInWords(given, fields))
        .to.match(/\w/)
        .and.not.match(/undefined|object/);
    };
    fc.assert(fc.property(filter, check), { seed: 1, numRuns: 300 });
  });

  it('read back as the operator that wrote them', () => {
    for (const field of ['name', 'job', 'hired', 'seen'].map((path) => fields.at(path))) {
      for (const test of fields.testsFor(field).filter((each) => each !== 'between')) {
        expect(readClause(field, writeClause(field, exampleOf(test)))).to.eql(exampleOf(test));
      }
    }
    const week = { test: 'between', value: ['2024-03-25', '2024-03-31'] };
    expect(readClause(fields.at('seen'), writeClause(fields.at('seen'), week))).to.eql(week);
  });

  it('are put in words', () => {
    const filters = [
      [on('hired', 'eq', { last: 30, unit: 'day' }), 'Hired: last 30 days'],
      [on('hired', 'lt', { offset: -1, unit: 'month' }), 'Hired is before last month'],
      [{ not: on('teamId.name', 'contains', 'x') }, 'Team › Name does not contain “x”'],
      [on('age', 'in', [1, 2, 3, 4, 5]), 'Age is 1, 2, 3, or 2 more'],
      [{ and: [on('age', 'ge', 1), on('age', 'le', 5)] }, 'Age is between 1 and 5'],
      [{ not: { or: [on('job', 'eq', 'clerk'), on('age', 'gt', 5)] } }, 'not (Job is Clerk or Age is above 5)'],
    ];
    for (const [filter, text] of filters) expect(filterInWords(filter, fields)).to.equal(text);
  });

  it('are offered as far as the source has them', () => {
    const paths = ({ offered }) => offered.map(({ path }) => path);
    expect(paths(fields)).to.include('teamId.name').and.not.include('secret');
    expect(paths(new FilterFields({ model, locale: 'en', isArray: true }))).not.to.include('teamId.name');
    const supports = { filter: { name: ['eq', 'contains'], job: ['eq'], hired: ['ge', 'le'] } };
    const limited = new FilterFields({ model, source: { ...arraySource([], model), supports }, locale: 'en' });
    expect(Object.fromEntries(limited.offered.map((field) => [field.path, limited.testsFor(field)]))).to.eql({
      name: ['contains', 'is'],
      job: ['is'],
      hired: ['atLeast', 'atMost', 'between', 'last', 'next', 'during'],
    });
    expect(limited.hasLogic).to.equal(false);
  });
});
