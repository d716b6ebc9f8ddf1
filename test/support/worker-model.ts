import { defineModel } from '../../src/model/index.js';

export const worker = defineModel({
  name: 'worker',
  version: 'version',
  title: 'name',
  fields: { name: { type: 'text', required: true }, salary: { type: 'integer' } },
});
