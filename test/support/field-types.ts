import { defineFieldType, defineModel } from '../../src/model/index.js';

/** Minutes, shown as `1h 30m`. */
defineFieldType('duration', {
  base: 'integer',
  rules: (minutes) => (minutes % 5 ? 'Use whole fives of minutes.' : undefined),
  format: (minutes) => `${Math.floor(minutes / 60)}h ${minutes % 60}m`,
  parse(text) {
    if (text === 'boom') throw new Error('It blew up.');
    const [, hours, minutes = 0] = /^(\d+)h(?: (\d+)m)?$/.exec(text) ?? [];
    return hours && Number(hours) * 60 + Number(minutes);
  },
});

/** Digits, shown in threes. */
defineFieldType('phone', {
  base: 'text',
  format: (digits) => digits.replace(/\d{3}(?=\d)/g, '$& '),
  parse: (text) => (/^[\d ]+$/.test(text) ? text.replaceAll(' ', '') : undefined),
});

export const shift = defineModel({
  name: 'shift',
  fields: {
    starts: { type: 'time', min: '06:00' },
    lasts: { type: 'duration', max: 720 },
    phone: { type: 'phone' },
    extra: { type: 'json' },
  },
});

export const shifts = () => [
  { id: 1, starts: '13:45', lasts: 90, phone: '555123456', extra: { tags: ['a b', 'c'], n: 1 } },
  { id: 2, starts: '09:05:30', lasts: 600, phone: '040777888', extra: [] },
  { id: 3, starts: null, lasts: null, phone: null, extra: null },
];
