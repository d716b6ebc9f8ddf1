import { msg } from '../../i18n/built-in.js';
import '../../i18n/example-messages.js';

export const messages = {
  clear: msg('Clear', { id: 'field.clear' }),
  showPassword: msg('Show password', { id: 'field.showPassword' }),
  hidePassword: msg('Hide password', { id: 'field.hidePassword' }),
  chooseDate: msg('Choose a date', { id: 'field.chooseDate' }),
  chooseTime: msg('Choose a time', { id: 'field.chooseTime' }),
  previousMonth: msg('Previous month', { id: 'field.previousMonth' }),
  nextMonth: msg('Next month', { id: 'field.nextMonth' }),
  today: msg('Today', { id: 'field.today' }),
  done: msg('Done', { id: 'field.done' }),
  options: msg('Options', { id: 'field.options' }),
  remove: msg('Remove {title}', { id: 'field.remove' }),
  added: msg('{title} added', { id: 'field.added' }),
  removed: msg('{title} removed', { id: 'field.removed' }),
  loading: msg('Loading…', { id: 'field.loading' }),
  noMatches: msg('No matches', { id: 'field.noMatches' }),
  loadFailed: msg('The options could not be loaded.', { id: 'field.loadFailed' }),
  retry: msg('Retry', { id: 'field.retry' }),
};

// The messages of the codes that only typed text can earn.
msg('This number has too many digits.', { id: 'error.digits' });
msg('The clocks change at this time. Choose another, or add an offset such as {example}.', { id: 'error.clockChange' });
