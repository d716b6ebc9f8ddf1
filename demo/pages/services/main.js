const { atStart, defineOptions, definePersistenceUnit, defineService, optional, ServiceContainer } = Crosshatch;
const { indexedDbSource, optionModel } = Crosshatch;

// One definition serves all four services. Try ?delay=2000, ?b.delay=2000 or ?delay=soon in the address.
const slow = defineService({
  name: 'slow',
  flags: { delay: { type: 'int', default: 400, description: 'Milliseconds that the start takes' } },
  start: ({ flags, fail, signal }) =>
    new Promise((resolve) => {
      const timer = setTimeout(resolve, flags.delay, { fail });
      signal.addEventListener('abort', () => resolve(clearTimeout(timer)));
    }),
});
const b = slow.named('b', { title: 'Database' });
const c = slow.named('c', { title: 'Templates' });
const d = slow.named('d', { title: 'Metrics' });
const a = slow.named('a', { title: 'Mailer', needs: { b, c: atStart(c), d: optional(d) } });

const services = new ServiceContainer({ services: [a], flags: location.search });
document.querySelector('#monitor').container = services;

const breakButton = document.querySelector('#break');
breakButton.addEventListener('click', () => services.get(b).fail(new Error('The connection was lost.')));
services.subscribe(() => {
  breakButton.disabled = services.stateOf(b) !== 'running';
});

const local = definePersistenceUnit({
  name: 'local',
  repositories: { preferences: indexedDbSource('services-demo', optionModel) },
  options: 'preferences',
});
const options = defineOptions({
  options: {
    pageSize: { type: 'integer', default: 50, min: 10, max: 500 },
    density: { type: 'enum', values: ['compact', 'comfortable'], default: 'compact' },
    signature: { type: 'text', maxLength: 60 },
    confirmBeforeSending: { type: 'boolean', default: true },
  },
});
document.querySelector('#application').container = new ServiceContainer({ services: [local], deploy: [options] });
