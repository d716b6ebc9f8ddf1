import { msg } from '../../i18n/built-in.js';
import '../../i18n/example-messages.js';

export const messages = {
  clear: msg('Clear', { id: 'field.clear' }),
  showPassword: msg('Show password', { id: 'field.showPassword' }),
  hidePassword: msg('Hide password', { id: 'field.hidePassword' }),
  chooseDate: msg('Choose a date', { id: 'field.chooseDate' }),
  chooseTime: msg('Choose a time', { id: 'field.chooseTime' }),
  chooseStart: msg('Choose the first day', { id: 'field.chooseStart' }),
  chooseEnd: msg('Choose the last day', { id: 'field.chooseEnd' }),
  noValue: msg('No value', { id: 'field.noValue' }),
  previousMonth: msg('Previous month', { id: 'field.previousMonth' }),
  nextMonth: msg('Next month', { id: 'field.nextMonth' }),
  today: msg('Today', { id: 'field.today' }),
  done: msg('Done', { id: 'field.done' }),
  options: msg('Options', { id: 'field.options' }),
  remove: msg('Remove {title}', { id: 'field.remove' }),
  more: msg('{count, number} more', { id: 'field.more' }),
  added: msg('{title} added', { id: 'field.added' }),
  removed: msg('{title} removed', { id: 'field.removed' }),
  loading: msg('Loading…', { id: 'field.loading' }),
  noMatches: msg('No matches', { id: 'field.noMatches' }),
  loadFailed: msg('The options could not be loaded.', { id: 'field.loadFailed' }),
  tooMany: msg('There are more than {max, number} options, too many to list.', { id: 'field.tooMany' }),
  create: msg('Add “{title}”', { id: 'field.create' }),
  creating: msg('Adding “{title}”…', { id: 'field.creating' }),
  createFailed: msg('“{title}” was not added. {reason}', { id: 'field.createFailed' }),
  createUnsure: msg('It is not known whether “{title}” was added. Try again.', { id: 'field.createUnsure' }),
  retry: msg('Retry', { id: 'field.retry' }),
};

// The messages of the codes that only typed text can earn.
msg('This number has too many digits.', { id: 'error.digits' });
msg('Enter two dates, such as {example}.', { id: 'error.dateRange' });
msg('The last day is before the first.', { id: 'error.endBeforeStart' });
msg('Enter both the first and the last day.', { id: 'error.bothEnds' });
msg('The clocks change at this time. Choose another, or add an offset such as {example}.', { id: 'error.clockChange' });
