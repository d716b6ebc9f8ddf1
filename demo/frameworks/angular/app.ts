import { Component, computed, signal } from '@angular/core';
import { FormControl, ReactiveFormsModule } from '@angular/forms';
import type { RowSelection } from 'crosshatch-ui';
import {
  injectMessage,
  injectService,
  XButton,
  XColumn,
  XCrud,
  XGrid,
  XLocaleSelect,
  XTab,
  XTabsheet,
  XTextField,
} from 'crosshatch-ui/angular';
import { pricing, products, services, suppliers, type Product } from '../shared/catalog';

@Component({
  selector: 'main',
  imports: [ReactiveFormsModule, XButton, XColumn, XCrud, XGrid, XLocaleSelect, XTab, XTabsheet, XTextField],
  template: `
    <div class="toolbar">
      <h1>Crosshatch in Angular</h1>
      <x-locale-select [locales]="['en', 'de']" />
    </div>
    <x-tabsheet label="Catalog" [(selected)]="tab" (x-tab-close)="close($event.detail.name)">
      <x-tab name="products">
        <div class="toolbar">
          <x-text-field label="Search" placeholder="Search" compact [formControl]="search" />
          <x-button (click)="reset()">Reset</x-button>
          <output>{{ summary() }}</output>
        </div>
        <x-grid
          label="Products"
          [items]="products"
          [search]="search.value ?? ''"
          resizable
          selectionMode="multi"
          [(selection)]="selection"
        >
          <x-column path="name" />
          <x-column path="stock" />
          <x-column key="open" header="Details" [renderer]="openButton" />
        </x-grid>
        <ng-template #openButton let-product>
          <x-button variant="link" (click)="open(product)">Open {{ product.name }}</x-button>
        </ng-template>
      </x-tab>
      <x-tab name="suppliers">
        <x-crud [source]="suppliers" />
      </x-tab>
      @for (product of opened(); track product.id) {
        <x-tab [name]="product.name" closable [renderer]="price" />
        <ng-template #price>
          <p>Price with tax: {{ prices().value?.withTax(product.price) }}</p>
        </ng-template>
      }
    </x-tabsheet>
  `,
})
export class App {
  readonly products = products;
  readonly suppliers = suppliers;

  readonly search = new FormControl<string | null>(null);
  readonly selection = signal<RowSelection>({ keys: [2] });
  readonly count = computed(() => {
    const selection = this.selection();
    return 'keys' in selection ? selection.keys.length : products.length - selection.except.length;
  });
  readonly summary = injectMessage('catalog.selected', () => ({ count: this.count() }));

  readonly opened = signal<Product[]>([]);
  readonly tab = signal<string | null>('products');
  readonly prices = injectService(services, pricing);

  reset() {
    this.search.reset();
    this.selection.set({ keys: [] });
  }

  open(product: Product) {
    if (!this.opened().includes(product)) this.opened.update((opened) => [...opened, product]);
    this.tab.set(product.name);
  }

  close(name: string) {
    this.opened.update((opened) => opened.filter((product) => product.name !== name));
  }
}
