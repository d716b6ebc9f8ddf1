import { setImmediate as pause } from 'node:timers/promises';
import { expect } from 'chai';
import { reasonOf } from './support/cleanup.js';
import { poll } from './support/waiting.js';

describe('waiting in tests', () => {
  it('gives the first truthy answer', async () => {
    const answers = [false, 0, 'ready', 'late'];
    expect(await poll(() => answers.shift(), { pause, deadline: 20_000 })).to.equal('ready');
  });

  it('quotes a check that never passes', async () => {
    const dialog = { open: false };
    const { message } = await reasonOf(poll(() => dialog.open, { pause, deadline: 1 }));
    expect(message).to.contain('dialog.open');
  });

  it('ends a check that hangs, in the words that it was given', async () => {
    const { message } = await reasonOf(poll(() => new Promise(() => {}), { pause, deadline: 1, what: 'the rows' }));
    expect(message).to.equal('Waited 0.001 s in vain for: the rows');
  });
});
