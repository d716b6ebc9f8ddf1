import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { buildApp, checkApp } from '../../demo/frameworks/build.js';
import { expectAccessible, until, useBrowser } from './chromium.js';
import { serveFolder, writeFiles } from './installed-package.js';

/** Each of these has two mistakes: a property of the wrong type, and a member that an event does not have. */
const MISTAKES = {
  react: {
    'wrong.tsx': `import { XGrid } from 'crosshatch-ui/react';
      export const wrapped = <XGrid selectionMode="many" onSortChange={(event) => event.detail.nothing} />;
      export const bare = <x-tabsheet vertical={5} />;`,
  },
  vue: {
    'Wrong.vue': `<script setup lang="ts">import { XGrid } from 'crosshatch-ui/vue';</script>
      <template><XGrid selection-mode="many" /><XGrid @sort-change="(event) => event.detail.nothing" /></template>`,
  },
  angular: {
    'wrong.ts': `import { Component } from '@angular/core';
      import { XGrid } from 'crosshatch-ui/angular';
      @Component({ imports: [XGrid], template: '<x-grid selectionMode="many" (x-sort-change)="$event.detail.nothing" />' })
      export class Wrong {}`,
  },
};

/** These give properties what only their setters take, and must compile. */
const WIDER_VALUES = {
  react: {
    'wider.tsx': `import { arraySource } from 'crosshatch-ui';
      import { XCrud, XGrid } from 'crosshatch-ui/react';
      const rows = [{ id: 1 }];
      export const fromSource = <XGrid items={arraySource(rows)} onItemClick={(event) => event.detail.item.id} />;
      export const fromArray = <XGrid source={rows} onItemClick={(event) => event.detail.item.id} />;
      export const crud = <XCrud items={arraySource(rows)} operations={['create']} />;
      export const bare = <x-grid items={arraySource(rows)} />;`,
  },
  vue: {
    'Wider.vue': `<script setup lang="ts">
      import { arraySource } from 'crosshatch-ui';
      import { XCrud, XGrid } from 'crosshatch-ui/vue';
      const rows = [{ id: 1 }];
      </script>
      <template>
        <XGrid :items="arraySource(rows)" @item-click="(event) => event.detail.item.id" />
        <XGrid :source="rows" @item-click="(event) => event.detail.item.id" />
        <XCrud :items="arraySource(rows)" :operations="['create']" />
      </template>`,
  },
  angular: {
    'wider.ts': `import { Component } from '@angular/core';
      import { arraySource } from 'crosshatch-ui';
      import { XCrud, XGrid } from 'crosshatch-ui/angular';
      @Component({
        imports: [XCrud, XGrid],
        template: \`
          <x-grid [items]="source" (x-item-click)="$event.detail.item.id" />
          <x-grid [source]="rows" (x-item-click)="$event.detail.item.id" />
          <x-crud [items]="source" [operations]="['create']" />\`,
      })
      export class Wider {
        rows = [{ id: 1 }];
        source = arraySource(this.rows);
      }`,
  },
};

/** Builds one of the applications in demo/frameworks, in the project that `makeProject` gives, and uses it. */
export function describeApplication(title, name, makeProject, furtherFiles = {}) {
  describe(title, function () {
    this.timeout(300_000);
    const browser = useBrowser();
    let folder, url, page;

    before(async () => {
      const project = await makeProject();
      cpSync('demo/frameworks', project, { recursive: true, filter: (path) => !/\/(dist|build)$/.test(path) });
      folder = join(project, name);
      writeFiles(folder, { ...WIDER_VALUES[name], ...furtherFiles });
      await buildApp(name, folder);
      url = await serveFolder(join(folder, 'dist'));
    });
    beforeEach(async () => {
      page = await browser.open(url);
    });

    const shows = (text) => page.getByText(text, { exact: true }).waitFor();
    const row = (product) => page.getByRole('row').filter({ has: page.getByText(product, { exact: true }) });
    const selectedRows = () => page.getByRole('row', { selected: true });

    it('binds the selection both ways, and translates a message', async () => {
      await shows('1 selected');
      await row('Bracket 2').and(selectedRows()).waitFor();
      await row('Hinge 4').getByRole('gridcell').first().click();
      await shows('2 selected');
      await page.getByRole('combobox', { name: 'Language' }).selectOption('de');
      await shows('2 ausgewählt');
      await page.getByRole('button', { name: 'Reset' }).click();
      await shows('Nichts ausgewählt');
      await until(page, async () => (await selectedRows().count()) === 0);
      await expectAccessible(page);
    });

    it('binds a field both ways', async () => {
      const search = page.getByRole('textbox', { name: 'Search' });
      await search.pressSequentially('valve 99');
      await shows('Open Valve 991');
      await page.getByText('Open Bolt 1', { exact: true }).waitFor({ state: 'hidden' });
      await page.getByRole('button', { name: 'Reset' }).click();
      await shows('Open Bolt 1');
      expect(await search.inputValue()).to.equal('');
    });

    it('renders recycled cells, and opens and closes tabs from state', async () => {
      await page
        .locator('x-grid')
        .first()
        .evaluate((grid) => grid.scrollToIndex(500));
      await page.getByRole('button', { name: 'Open Valve 503' }).click();
      await page.getByRole('tab', { name: 'Valve 503', selected: true }).waitFor();
      await shows('Price with tax: 64.20');

      await page.getByRole('tab', { name: 'Valve 503' }).press('Delete');
      await until(page, async () => (await page.locator('x-tab').count()) === 2);
      await page.getByRole('tab', { name: 'Products' }).click();
      await page.getByRole('button', { name: 'Open Valve 503' }).click();
      await shows('Price with tax: 64.20');
    });

    it('adds a record in the CRUD', async () => {
      await page.getByRole('tab', { name: 'Suppliers' }).click();
      await page.locator('x-crud').getByRole('button', { name: 'Add' }).click();
      await page.getByRole('textbox', { name: 'Name' }).fill('Sample supplier C');
      await page.getByRole('button', { name: 'Save', exact: true }).click();
      await page.getByRole('gridcell', { name: 'Sample supplier C' }).waitFor();
    });

    it('does not compile with a wrong type', async () => {
      writeFiles(folder, MISTAKES[name]);
      const { message } = await checkApp(name, folder).then(expect.fail, (error) => error);
      expect(message, message).to.contain(`'"many"' is not assignable`).and.contain("'nothing' does not exist");
      if (name === 'react') expect(message).to.contain("'number' is not assignable");
    });
  });
}
