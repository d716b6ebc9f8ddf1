import { expect } from 'chai';
import { refusedFields } from '../../test/support/failure.js';
import { checkWrite } from './check-write.js';
import { defineModel } from './index.js';

const line = defineModel({
  name: 'line',
  fields: { item: { type: 'text', required: true }, quantity: { type: 'integer', min: 1 } },
});
const fields = {
  name: { type: 'text', required: true },
  code: { type: 'text', maxLength: 2 },
  mail: { type: 'text', rules: (mail) => (mail.includes('@') ? undefined : 'email') },
  at: { type: 'time' },
  note: { type: 'text' },
  lines: { type: 'list', of: line },
};
const current = {
  id: 1,
  name: null,
  code: 'long',
  mail: 'none',
  at: '838:00',
  lines: [
    { id: 1, item: null, quantity: 0 },
    { id: 2, item: 'Tea', quantity: 1 },
  ],
};

const modelWith = (more = {}, rules?) => defineModel({ name: 'order', fields: { ...fields, ...more }, rules });
const refused = (model, changes, stored = current) => refusedFields(checkWrite(model, changes, { current: stored }));

describe('an update of a record that already breaks rules', () => {
  const order = modelWith();

  it('may leave those values as they are, or send them back', async () => {
    expect(await checkWrite(order, { note: 'a' }, { current })).to.deep.equal({ note: 'a' });
    expect(await checkWrite(order, { name: '', code: 'long' }, { current })).to.have.keys('name', 'code');
  });

  it('may not write another wrong value', async () => {
    expect(await refused(order, { code: 'longer', mail: 'no', at: '25:00' })).to.have.keys('code', 'mail', 'at');
  });

  it('follows each row of a list as it moves, and checks new rows in full', async () => {
    const [faulty, sound] = current.lines;
    const lines = [sound, { ...faulty, quantity: 3 }];
    expect(await checkWrite(order, { lines }, { current })).to.deep.equal({ lines });
    const added = [{ item: null, quantity: 0 }, faulty, { ...sound, quantity: 0 }];
    expect(await refused(order, { lines: added })).to.have.keys('lines.0.item', 'lines.0.quantity', 'lines.2.quantity');
  });

  it('still obeys the rules that see other fields', async () => {
    const stored = { ...current, at: null };
    const isShort = (code, { note }) => (note ? 'clash' : undefined);
    const byField = modelWith({ code: { ...fields.code, rules: isShort } });
    expect(await refused(byField, { note: 'a' })).to.have.keys('code');
    const byRecord = modelWith({}, ({ note }) => (note ? { name: 'clash' } : undefined));
    expect(await refused(byRecord, { note: 'a' }, stored)).to.have.keys('name');
    const byList = modelWith({ lines: { ...fields.lines, rules: (lines) => (lines.length < 2 ? 'few' : undefined) } });
    expect(await refused(byList, { lines: [current.lines[0]] })).to.have.keys('lines');
  });

  it('never gives a rule across fields a value of the wrong type', async () => {
    const ruled = modelWith({}, () => expect.fail());
    expect(await refused(ruled, { note: 'a' })).to.have.keys('at');
  });

  it('must fill in what the change itself makes required', async () => {
    const isPaid = ({ note }) => note === 'paid';
    const model = modelWith({
      receipt: { type: 'text', required: isPaid },
      bank: { type: 'text', required: true, visible: isPaid },
    });
    expect(await refused(model, { note: 'paid' })).to.have.keys('receipt', 'bank');
    const paid = { ...current, note: 'paid' };
    expect(await checkWrite(model, { code: 'a' }, { current: paid })).to.deep.equal({ code: 'a' });
  });
});
