import type { RowSelection } from 'crosshatch-ui';
import { useMessage, useService, XButton, XCrud, XGrid, XTab, XTabsheet, XTextField } from 'crosshatch-ui/react';
import { createContext, useContext, useState } from 'react';
import { pricing, products, services, suppliers, type Product } from '../shared/catalog';

const OpenProduct = createContext<(product: Product) => void>(() => {});

function OpenButton({ product }: { product: Product }) {
  const open = useContext(OpenProduct);
  return (
    <XButton variant="link" onClick={() => open(product)}>
      Open {product.name}
    </XButton>
  );
}

function ProductList() {
  const [search, setSearch] = useState<string | null>(null);
  const [selection, setSelection] = useState<RowSelection>({ keys: [2] });
  const count = 'keys' in selection ? selection.keys.length : products.length - selection.except.length;
  const summary = useMessage('catalog.selected', { count });

  return (
    <>
      <div className="toolbar">
        <XTextField
          label="Search"
          placeholder="Search"
          compact
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
        <XButton
          onClick={() => {
            setSearch(null);
            setSelection({ keys: [] });
          }}
        >
          Reset
        </XButton>
        <output>{summary}</output>
      </div>
      <XGrid
        label="Products"
        items={products}
        search={search ?? ''}
        resizable
        selectionMode="multi"
        selection={selection}
        onSelectionChange={({ detail }) => setSelection(detail.selection)}
        columns={[
          { path: 'name' },
          { path: 'stock' },
          { key: 'open', header: 'Details', renderer: (product) => <OpenButton product={product} /> },
        ]}
      />
    </>
  );
}

function Price({ product }: { product: Product }) {
  const prices = useService(services, pricing).value;
  return <p>Price with tax: {prices?.withTax(product.price)}</p>;
}

export function App() {
  const [opened, setOpened] = useState<Product[]>([]);
  const [tab, setTab] = useState<string | null>('products');

  function open(product: Product) {
    if (!opened.includes(product)) setOpened([...opened, product]);
    setTab(product.name);
  }

  return (
    <OpenProduct.Provider value={open}>
      <div className="toolbar">
        <h1>Crosshatch in React</h1>
        <x-locale-select locales={['en', 'de']} />
      </div>
      <XTabsheet
        label="Catalog"
        selected={tab}
        onTabChange={({ detail }) => setTab(detail.name)}
        onTabClose={({ detail }) => setOpened(opened.filter(({ name }) => name !== detail.name))}
      >
        <XTab name="products">
          <ProductList />
        </XTab>
        <XTab name="suppliers">
          <XCrud source={suppliers} />
        </XTab>
        {opened.map((product) => (
          <XTab key={product.id} name={product.name} closable renderer={() => <Price product={product} />} />
        ))}
      </XTabsheet>
    </OpenProduct.Provider>
  );
}
