<script setup lang="ts">
import type { RowSelection } from 'crosshatch-ui';
import {
  useMessage,
  useService,
  XButton,
  XCrud,
  XGrid,
  XLocaleSelect,
  XTab,
  XTabsheet,
  XTextField,
} from 'crosshatch-ui/vue';
import { computed, ref, shallowRef } from 'vue';
import { pricing, products, services, suppliers, type Product } from '../shared/catalog';

const search = ref<string | null>(null);
const selection = ref<RowSelection>({ keys: [2] });
const count = computed(() =>
  'keys' in selection.value ? selection.value.keys.length : products.length - selection.value.except.length,
);
const summary = useMessage('catalog.selected', () => ({ count: count.value }));

const opened = shallowRef<Product[]>([]);
const tab = ref<string | null>('products');
const prices = useService(services, pricing);

function reset() {
  search.value = null;
  selection.value = { keys: [] };
}

function open(product: Product) {
  if (!opened.value.includes(product)) opened.value = [...opened.value, product];
  tab.value = product.name;
}

function close(name: string) {
  opened.value = opened.value.filter((product) => product.name !== name);
}
</script>

<template>
  <div class="toolbar">
    <h1>Crosshatch in Vue</h1>
    <XLocaleSelect :locales="['en', 'de']" />
  </div>
  <XTabsheet v-model="tab" label="Catalog" @tab-close="close($event.detail.name)">
    <XTab name="products">
      <div class="toolbar">
        <XTextField v-model="search" label="Search" placeholder="Search" compact />
        <XButton @click="reset">Reset</XButton>
        <output>{{ summary }}</output>
      </div>
      <XGrid
        v-model:selection="selection"
        label="Products"
        :items="products"
        :search="search ?? ''"
        resizable
        selection-mode="multi"
        :columns="['name', 'stock', { key: 'open', header: 'Details' }]"
      >
        <template #cell-open="{ item }">
          <XButton variant="link" @click="open(item)">Open {{ item.name }}</XButton>
        </template>
      </XGrid>
    </XTab>
    <XTab name="suppliers">
      <XCrud :source="suppliers" />
    </XTab>
    <XTab v-for="product in opened" :key="product.id" :name="product.name" closable>
      <template #content>
        <p>Price with tax: {{ prices.value?.withTax(product.price) }}</p>
      </template>
    </XTab>
  </XTabsheet>
</template>
