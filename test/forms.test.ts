import { expect } from 'chai';
import { expectAccessible, until } from './support/chromium.js';
import { useDemo } from './support/demo.js';

const LANGUAGES = {
  en: {
    name: 'Name',
    born: '2/1/1990',
    salary: '61,000.25',
    tooShort: 'Enter at least 3 characters.',
    tooOld: 'Enter 150 or less.',
    save: 'Save',
    add: 'Add row',
    labels: ['Age', 'Birth date', 'Salary', 'Country', 'Author'],
  },
  de: {
    name: 'Name',
    born: '1.2.1990',
    salary: '61.000,25',
    tooShort: /mindestens 3 Zeichen/i,
    tooOld: /höchstens 150/i,
    save: 'Speichern',
    add: 'Zeile hinzufügen',
    labels: ['Alter', 'Geburtsdatum', 'Gehalt', 'Land', 'Autor'],
  },
};

describe('the forms page', () => {
  const demo = useDemo();

  for (const [id, language] of [
    ['generated', 'de'],
    ['written', 'en'],
  ]) {
    const words = LANGUAGES[language];
    it(`has a ${id} form that works by keyboard alone, in ${language}`, async () => {
      const page = await demo.open('/forms/');
      await page.evaluate((locale) => Crosshatch.setLocale(locale), language);
      const { keyboard } = page;
      const form = page.locator(`#${id}`);
      const [age, born, salary, country, author] = words.labels.map((label) =>
        form.getByLabel(label).and(page.locator('input')),
      );
      const hasFocus = (control) => control.evaluate((element) => element.matches(':focus'));
      const tabTo = async (control) => {
        for (let steps = 0; !(await hasFocus(control)); steps++) {
          expect(steps, `Tab never reached ${control}`).to.be.below(80);
          await keyboard.press('Tab');
        }
      };
      const enter = async (control, text) => {
        await tabTo(control);
        await keyboard.press('Control+a');
        await keyboard.type(text);
      };
      await until(page, async () => (await country.inputValue()) === 'Finland');

      const name = form.getByRole('textbox', { name: words.name });
      await enter(name, 'Al');
      await enter(age, '151');
      await keyboard.press('Enter');
      for (const message of [words.tooShort, words.tooOld]) await form.getByText(message).waitFor();
      await until(page, () => hasFocus(name));
      await expectAccessible(page);

      await enter(name, 'Alex Sample');
      await enter(age, '36');
      await enter(born, words.born);
      const steps = [
        () => enter(salary, words.salary),
        async () => {
          await enter(country, 'Namib');
          await form.getByRole('option', { name: 'Namibia' }).waitFor();
          await until(page, async () => (await form.getByRole('option').count()) === 1);
          await keyboard.press('ArrowDown');
          await keyboard.press('Enter');
        },
      ];
      for (const step of id === 'generated' ? steps : steps.toReversed()) await step();
      await tabTo(author);
      await keyboard.press('Space');
      await tabTo(form.getByRole('button', { name: words.add }));
      await keyboard.press('Enter');
      await keyboard.type('Sample Road 2');
      await keyboard.press('Tab');
      await keyboard.press('Tab');
      await keyboard.type('Windhoek');
      await tabTo(form.getByRole('button', { name: words.save }));
      await keyboard.press('Enter');

      const log = page.locator(`output[for=${id}]`);
      await log.waitFor();
      const changes = JSON.parse(await log.textContent());
      expect(changes).to.deep.include({
        name: 'Alex Sample',
        age: 36,
        birthDate: '1990-02-01',
        salary: '61000.25',
        countryCode: 'NA',
      });
      expect(changes.roles).to.have.members(['author', 'editor']);
      expect(changes.addresses[1]).to.deep.equal({ street: 'Sample Road 2', postcode: null, city: 'Windhoek' });
    });
  }
});
