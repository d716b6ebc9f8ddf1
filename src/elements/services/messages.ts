import { msg } from '../../i18n/built-in.js';

export const messages = {
  loading: msg('Starting…', { id: 'services.loading' }),
  unavailable: msg('{service} is not running.', { id: 'services.unavailable' }),
  retry: msg('Try again', { id: 'services.retry' }),
  services: msg('Services', { id: 'services.services' }),
  service: msg('Service', { id: 'services.service' }),
  state: msg('State', { id: 'services.state' }),
  needs: msg('Needs', { id: 'services.needs' }),
  actions: msg('Actions', { id: 'services.actions' }),
  start: msg('Start', { id: 'services.start' }),
  stop: msg('Stop', { id: 'services.stop' }),
  startNamed: msg('Start {service}', { id: 'services.startNamed' }),
  stopNamed: msg('Stop {service}', { id: 'services.stopNamed' }),
  flags: msg('Flags', { id: 'services.flags' }),
  flag: msg('Flag', { id: 'services.flag' }),
  value: msg('Value', { id: 'services.value' }),
  description: msg('Description', { id: 'services.description' }),
  changes: msg('Changes', { id: 'services.changes' }),
  time: msg('Time', { id: 'services.time' }),
  cause: msg('Cause', { id: 'services.cause' }),
  empty: msg('Nothing yet', { id: 'services.empty' }),
  restoreDefaults: msg('Restore defaults', { id: 'services.restoreDefaults' }),
};

export const stateMessages = {
  initial: msg('Not started', { id: 'services.state.initial' }),
  starting: msg('Starting', { id: 'services.state.starting' }),
  running: msg('Running', { id: 'services.state.running' }),
  stopping: msg('Stopping', { id: 'services.state.stopping' }),
  stopped: msg('Stopped', { id: 'services.state.stopped' }),
  failed: msg('Failed', { id: 'services.state.failed' }),
};

export const needMessages = {
  'at-start': msg('at start', { id: 'services.need.atStart' }),
  optional: msg('optional', { id: 'services.need.optional' }),
};
