import { defineModel } from '../model/define-model.js';

export const team = defineModel({
  name: 'team',
  key: 'code',
  title: 'name',
  fields: { code: { type: 'text' }, name: { type: 'text' }, budget: { type: 'decimal', scale: 2 } },
});

const address = defineModel({ name: 'address', fields: { city: { type: 'text' }, floor: { type: 'integer' } } });

/** Has a field of every type. */
export const person = defineModel({
  name: 'person',
  version: 'version',
  parent: 'bossId',
  title: 'name',
  fields: {
    name: { type: 'text', required: true },
    nick: { type: 'text' },
    note: { type: 'text' },
    secret: { type: 'password' },
    age: { type: 'integer', min: 0 },
    score: { type: 'number' },
    salary: { type: 'decimal', scale: 2 },
    active: { type: 'boolean' },
    hired: { type: 'date' },
    left: { type: 'date' },
    seen: { type: 'datetime' },
    starts: { type: 'time' },
    extra: { type: 'json' },
    job: { type: 'enum', values: ['clerk', 'analyst', 'manager'] },
    tags: { type: 'enum', values: ['red', 'green', 'blue'], multiple: true },
    bossId: { type: 'reference', to: 'self' },
    teamCode: { type: 'reference', to: () => team },
    guestOf: { type: 'reference', to: () => team, multiple: true },
    home: { type: 'object', of: address },
    offices: { type: 'list', of: address },
    photo: { type: 'file' },
    papers: { type: 'file', multiple: true },
    badge: { type: 'text', readOnly: true },
  },
  rules: ({ hired, left }) => ({ left: hired && left && left < hired ? 'beforeHired' : null }),
});
