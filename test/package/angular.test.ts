import { expect } from 'chai';
import { serveModule } from '../support/bundled-page.js';
import { settled, until, useBrowser } from '../support/chromium.js';

const MODULE = `
  import '@angular/compiler';
  import { Component, signal } from '@angular/core';
  import { FormControl, FormGroup, FormsModule, ReactiveFormsModule } from '@angular/forms';
  import { bootstrapApplication } from '@angular/platform-browser';
  import { XCheckbox, XColumn, XGrid, XNumberField, XTextField } from 'crosshatch-ui/angular';

  window.state = {
    form: new FormGroup({ amount: new FormControl(2), paid: new FormControl(null) }),
    items: [{ id: 1, name: 'Pear' }, { id: 2, name: 'Fig' }],
    note: signal('start'),
    unit: signal('kg'),
    sort: signal([]),
    log: [],
  };
  const imports = [FormsModule, ReactiveFormsModule, XCheckbox, XColumn, XGrid, XNumberField, XTextField];
  window.mount = async (template) => {
    await bootstrapApplication(Component({ selector: 'main', imports, template })(class { state = state; }));
  };`;

const FORM = `
  <form [formGroup]="state.form">
    <x-number-field label="Amount" formControlName="amount" /><x-checkbox label="Paid" formControlName="paid" />
  </form>`;

describe('the Angular directives', () => {
  const browser = useBrowser();
  let url, page;
  before(async () => {
    url = await serveModule(MODULE);
  });
  beforeEach(async () => {
    page = await browser.open(url);
  });

  async function mount(template) {
    await page.evaluate((template) => window.mount(template), template);
    await settled(page);
  }
  const shows = (text) => page.getByText(text, { exact: true }).waitFor();

  it("keep a reactive form's values, and its touched and disabled states", async () => {
    await mount(FORM);
    const amount = page.getByLabel('Amount');
    expect(await amount.inputValue()).to.equal('2');
    expect(await page.evaluate('[state.form.dirty, state.form.touched]')).to.deep.equal([false, false]);

    await amount.fill('1.5');
    await page.getByRole('checkbox').click();
    expect(await page.evaluate('state.form.value')).to.deep.equal({ amount: 1.5, paid: true });
    expect(await page.evaluate('state.form.controls.amount.touched')).to.equal(true);

    await page.evaluate('state.form.reset(); state.form.disable()');
    await until(page, () => amount.isDisabled());
    expect([await amount.inputValue(), await page.getByRole('checkbox').isChecked()]).to.deep.equal(['', false]);
  });

  it('make a control invalid while its text cannot be read', async () => {
    await mount(FORM);
    await page.getByLabel('Amount').fill('--5');
    expect(await page.evaluate('state.form.controls.amount.errors')).to.deep.equal({ badInput: true });
    await page.getByLabel('Amount').fill('');
    expect(await page.evaluate('state.form.valid')).to.equal(true);
  });

  it('work with ngModel', async () => {
    await mount('<x-text-field label="Note" [(ngModel)]="state.note" /><p>Note: {{ state.note() }}</p>');
    await page.getByRole('textbox').press('End');
    await page.keyboard.type('ed');
    await shows('Note: started');
  });

  it('take templates as renderers, which follow signals', async () => {
    await mount(`
      <x-grid [items]="state.items" [columns]="[{ path: 'name', header: header, renderer: cell }]" [detailsRenderer]="details" />
      <ng-template #header>Fruit in {{ state.unit() }}</ng-template>
      <ng-template #cell let-item let-context="context">
        @if (state.unit() === 'kg') { <b>{{ context.index }} {{ item.name }}</b> } @else { <i>{{ item.name }} in pounds</i> }
      </ng-template>
      <ng-template #details let-item>All about {{ item.name }}</ng-template>`);
    await Promise.all(['1 Fig', 'Fruit in kg'].map(shows));
    await page.evaluate('state.unit.set("lb")');
    await Promise.all(['Fig in pounds', 'Fruit in lb'].map(shows));
    await page.getByText('Fig in pounds').click();
    await shows('All about Fig');
  });

  it('bind the sort both ways, and pass on each event once', async () => {
    await mount(`
      <x-grid [items]="state.items" [(sort)]="state.sort" (x-sort-change)="state.log.push($event.detail.fromUser)">
        <x-column path="name" />
      </x-grid>`);
    await page.getByRole('columnheader', { name: 'Name' }).click();
    expect(await page.evaluate('[state.sort(), state.log]')).to.deep.equal([
      [{ path: 'name', direction: 'asc' }],
      [true],
    ]);
    await page.evaluate('state.sort.set([{ path: "name", direction: "desc" }])');
    await page.locator('[aria-sort=descending]').waitFor();
  });
});
