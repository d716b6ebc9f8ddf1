import { expect } from 'chai';
import { captureConsole } from '../../test/support/cleanup.js';
import { defineEventBus, defineService, ServiceContainer } from './index.js';

describe('the event bus', () => {
  const errors = captureConsole('error');
  const bus = defineEventBus();

  it('ends a subscription with its service, with the bus, or when told to', async () => {
    const heard = [];
    const start = ({ needs }) => needs.bus.on('order', (id) => heard.push(`audit ${id}`));
    const audit = defineService({ name: 'audit', needs: { bus }, start });
    const container = new ServiceContainer();
    await container.start(audit);
    const events = container.get(bus);
    const off = events.on('order', (id) => heard.push(`once ${id}`));
    events.on('order', (id) => heard.push(`page ${id}`));
    events.emit('order', 1);
    events.emit('other', 0);
    off();
    await container.stop(audit);
    events.emit('order', 2);
    await container.stop(bus);
    events.emit('order', 3);
    expect(heard).to.deep.equal(['audit 1', 'once 1', 'page 1', 'page 2']);
  });

  it('goes on after a listener throws or rejects, and reports it', async () => {
    const container = new ServiceContainer();
    const events = await container.start(bus);
    let calls = 0;
    events.on('tick', () => JSON.parse('{'));
    events.on('tick', () => Promise.reject(new Error('late')));
    events.on('tick', () => calls++);
    events.emit('tick');
    await container.stop();
    expect([calls, errors.length]).to.deep.equal([1, 2]);
  });
});
