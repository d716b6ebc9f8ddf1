import { expect } from 'chai';
import { until } from './support/chromium.js';
import { useDemo } from './support/demo.js';

describe('the services page', () => {
  const demo = useDemo();
  const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
  const statesAre = (page, expected) =>
    until(page, async () => (await page.locator('[part=services] .state').allTextContents()).join() === expected);

  it('runs the example in the monitor', async () => {
    const page = await demo.open('/services/?delay=0');
    await press(page, 'Start Mailer');
    await statesAre(page, 'Running,Running,Running,Running');
    await press(page, 'Stop Metrics');
    await press(page, 'Stop Templates');
    await statesAre(page, 'Running,Running,Stopped,Stopped');
    await press(page, 'Stop Database');
    await statesAre(page, 'Stopped,Stopped,Stopped,Stopped');
    const causes = await page.locator('[part=log] tbody .wide').allInnerTexts();
    expect(causes.slice(0, 4)).to.deep.equal(['requested', 'requested', 'dependency-stopped', 'dependency-stopped']);
  });

  it('fails the service whose flag does not parse, and keeps options over a reload', async () => {
    const page = await demo.open('/services/?delay=0&d.delay=soon');
    await press(page, 'Start Mailer');
    await statesAre(page, 'Running,Running,Running,Failed');
    await page.locator('[part=services]').getByText('The flag "delay" of the service "d"').waitFor();

    await page.getByLabel('Page size').fill('120');
    await press(page, 'Save');
    await page.locator('x-options').getByText('Saved').waitFor();
    await page.reload();
    await until(page, async () => (await page.getByLabel('Page size').inputValue()) === '120');
  });
});
