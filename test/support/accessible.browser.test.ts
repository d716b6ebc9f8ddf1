import { expect, fixture } from '@open-wc/testing';
import { reasonOf } from './cleanup.js';

describe('the accessibility check', () => {
  it('names what axe finds, unless its rule is ignored', async () => {
    const nameless = await fixture('<div><button></button></div>');
    const { message } = await reasonOf(expect(nameless).to.be.accessible());
    expect(message).to.contain('button-name at <button>');
    await expect(nameless).to.be.accessible({ ignoredRules: ['button-name'] });
  });
});
