import { expect } from 'chai';
import { expectAccessible, settled } from './support/chromium.js';
import { useDemo } from './support/demo.js';
import { runExample } from './support/example-page.js';

const THEMES = ['Ledger', 'Meadow', 'Terminal'];
const RESETS = {
  Bootstrap: 'node_modules/bootstrap/dist/css/bootstrap.css',
  Tailwind: 'node_modules/tailwindcss/preflight.css',
};

const ELEMENTS = `
  <div style="position: absolute; inset: 0; font: 16px/1.25 sans-serif; color: black">
    <x-tabsheet>
      <x-tab name="rows" closable><x-grid src="penguins.json" selection-mode="multi" filter-row></x-grid></x-tab>
      <x-tab name="other"></x-tab>
    </x-tabsheet>
    <x-text-field label="Text" hint="Hint" error="Error"></x-text-field><x-text-area label="Area"></x-text-area>
    <x-number-field label="Number"></x-number-field><x-date-field label="Date"></x-date-field>
    <x-datetime-field label="Time"></x-datetime-field><x-time-field label="Opens"></x-time-field><x-combo-box label="Combo"></x-combo-box>
    <x-select label="Select"><option>One</option></x-select><x-checkbox label="Check"></x-checkbox>
    <x-checkbox-group label="Group"><option>One</option></x-checkbox-group>
    <x-radio-group label="Radios"><option>One</option></x-radio-group><x-switch label="Switch"></x-switch>
    <x-slider label="Slider"></x-slider><x-date-range-field label="Range"></x-date-range-field>
    <x-upload-field label="File"></x-upload-field><x-button>Button</x-button><x-locale-select></x-locale-select>
    <x-grid-layout columns="2" spacing margin><span>A</span><span>B</span></x-grid-layout>
    <x-split-layout><span>A</span><span>B</span></x-split-layout>
    <x-form buttons></x-form><x-crud></x-crud>
    <x-dialog heading="Dialog" open modeless>Body</x-dialog>
  </div>`;
const SET_UP = `
  const model = Crosshatch.defineModel({ name: 'note', fields: { text: { type: 'text' } } });
  document.querySelector('x-form').model = model;
  document.querySelector('x-crud').source = Crosshatch.arraySource([{ id: 1, text: 'Sample' }], model);`;

/** Runs in the page. Describes the box and the look of every element of ours, and of all that is inside them. */
function describeElements() {
  const within = (root) =>
    [...root.querySelectorAll('*')].flatMap((at) => [at, ...(at.shadowRoot ? within(at.shadowRoot) : [])]);
  return within(document)
    .filter((element) => element.checkVisibility() && (element.shadowRoot || element.getRootNode() !== document))
    .map((element) => {
      const { width, height } = element.getBoundingClientRect();
      const { color, backgroundColor, font, borderWidth, padding, margin } = getComputedStyle(element);
      const name = `${element.getRootNode().host?.localName ?? ''} ${element.localName}`;
      return [name, width, height, color, backgroundColor, font, borderWidth, padding, margin].join(' | ');
    });
}

describe('theming', function () {
  this.timeout(90_000);
  const demo = useDemo();

  it('gives each theme a look of its own, readable in light and in dark', async () => {
    const page = await demo.open('/themes/', { reducedMotion: 'reduce' });
    const looks = new Set();
    for (const theme of THEMES) {
      await page.getByRole('radio', { name: theme }).check();
      for (const colorScheme of ['light', 'dark']) {
        await page.emulateMedia({ colorScheme });
        await settled(page);
        await expectAccessible(page, { runOnly: ['color-contrast'] });
        looks.add(
          await page
            .getByRole('gridcell', { name: 'Adelie' })
            .first()
            .evaluate((cell) => getComputedStyle(cell).color),
        );
      }
    }
    expect(looks.size).to.equal(THEMES.length * 2);
  });

  it('makes the themes of nothing but tokens, and parts that exist', async () => {
    const page = await demo.open('/themes/');
    for (const theme of THEMES.map((name) => name.toLowerCase())) {
      const { properties, selectors } = await page.locator(`link[href="${theme}.css"]`).evaluate(({ sheet }) => ({
        properties: [...sheet.cssRules].flatMap((rule) => [...rule.style]),
        selectors: [...sheet.cssRules[0].cssRules].flatMap((rule) => rule.selectorText.split(', ')),
      }));
      expect(properties.filter((name) => !name.startsWith('--x-'))).to.deep.equal([]);
      for (const selector of selectors) {
        expect(selector).to.match(/::part\([\w-]+\)$/);
        const [, part] = /\((.*)\)/.exec(selector);
        expect(await page.locator(`#preview [part~=${part}]`).count(), selector).to.be.above(0);
      }
    }
  });

  for (const [name, path] of Object.entries(RESETS)) {
    it(`changes no element's size or look under ${name}'s reset`, async () => {
      const page = await demo.newPage({ reducedMotion: 'reduce' });
      await runExample(page, ELEMENTS, SET_UP);
      await page.getByRole('gridcell', { name: 'Adelie' }).first().waitFor();
      await page.getByRole('gridcell', { name: 'Sample' }).waitFor();
      await settled(page);
      const before = await page.evaluate(describeElements);
      await page.addStyleTag({ path });
      await settled(page);
      expect(await page.evaluate(describeElements)).to.deep.equal(before);
    });
  }
});
