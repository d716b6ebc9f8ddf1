const { addMessages, arraySource, defineFieldType, defineModel } = Crosshatch;

// A length of time, stored as a number of minutes.
defineFieldType('duration', {
  base: 'integer',
  rules: (minutes) => (minutes > 0 ? undefined : 'duration'),
  format(minutes) {
    const parts = { h: Math.floor(minutes / 60), m: minutes % 60 };
    const shown = Object.entries(parts).filter(([, amount]) => amount);
    return shown.map(([unit, amount]) => amount + unit).join(' ') || '0m';
  },
  parse(text) {
    const match = /^(?:(\d+) ?[h:] ?)?(?:(\d+) ?m?)?$/i.exec(text);
    return match ? Number(match[1] ?? 0) * 60 + Number(match[2] ?? 0) : undefined;
  },
});
addMessages('en', { 'error.duration': 'Enter a length, such as 1h 30m.' });

const talk = defineModel({
  name: 'talk',
  title: 'title',
  fields: {
    title: { type: 'text', required: true },
    starts: { type: 'time', min: '08:00', max: '20:00' },
    length: { type: 'duration', required: true, max: 480 },
    setup: { type: 'json' },
  },
});

const talks = arraySource(
  [
    { id: 1, title: 'Welcome', starts: '09:00', length: 15, setup: null },
    { id: 2, title: 'Living with an old schema', starts: '09:15', length: 45, setup: { room: 'Hall', microphones: 1 } },
    { id: 3, title: 'Workshop: importing workbooks', starts: '10:30', length: 150, setup: { room: 'Lab', seats: 24 } },
    { id: 4, title: 'Time zones, again', starts: '14:00', length: 60, setup: { room: 'Hall', recorded: true } },
    { id: 5, title: 'Lightning talks', starts: '15:30', length: 90, setup: ['timer', 'gong'] },
  ],
  talk,
);

const [grid, form] = ['talks', 'new-talk'].map((id) => document.getElementById(id));
grid.source = talks;
form.model = talk;
form.save = (values) => talks.create(values);
form.addEventListener('x-commit', () => {
  form.value = {};
  grid.refresh();
});
