import { msg } from '../../i18n/built-in.js';

export const messages = {
  name: msg('Filter', { id: 'filter.builder.name' }),
  join: msg('Conditions to match', { id: 'filter.builder.join' }),
  all: msg('Match all', { id: 'filter.builder.all' }),
  any: msg('Match any', { id: 'filter.builder.any' }),
  none: msg('Match none', { id: 'filter.builder.none' }),
  field: msg('Field', { id: 'filter.builder.field' }),
  chooseField: msg('Choose a field', { id: 'filter.builder.chooseField' }),
  condition: msg('Condition', { id: 'filter.builder.condition' }),
  addCondition: msg('Add condition', { id: 'filter.builder.addCondition' }),
  addGroup: msg('Add group', { id: 'filter.builder.addGroup' }),
  removeCondition: msg('Remove condition', { id: 'filter.builder.removeCondition' }),
  removeGroup: msg('Remove group', { id: 'filter.builder.removeGroup' }),
  unfinished: msg('Unfinished, so it is ignored.', { id: 'filter.builder.unfinished' }),
  unavailable: msg('This condition is not available for these records.', { id: 'filter.builder.unavailable' }),
  malformed: msg('This filter cannot be shown.', { id: 'filter.builder.malformed' }),
};
