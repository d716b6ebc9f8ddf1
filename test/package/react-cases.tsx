// Small React applications. `render(name, props)` shows one, or renders it again.
import { ServiceContainer, defineService } from 'crosshatch-ui';
import { useService, XCheckbox, XColumn, XGrid, XTab, XTabsheet, XTextField } from 'crosshatch-ui/react';
import { createContext, StrictMode, useContext, useEffect, useState } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';

const items = Array.from({ length: 2000 }, (_, id) => ({ id, name: `Row ${id}` }));
const Unit = createContext('');
const log = [];
window.log = log;
window.mounted = 0;

function useCounter(item) {
  const [count, setCount] = useState(0);
  useEffect(() => {
    window.mounted++;
    return () => window.mounted--;
  }, []);
  return (
    <button onClick={() => setCount(count + 1)}>
      {item.name}: {count} {useContext(Unit)}
    </button>
  );
}

const source = {
  async fetch({ offset, limit }) {
    log.push(`fetch ${offset}`);
    return { items: items.slice(offset, offset + limit), total: items.length };
  },
};
const services = new ServiceContainer();
const greeter = defineService({ name: 'greeter', start: () => `Hello ${log.push('start')}` });
const circular = defineService({ name: 'circular', needs: { self: () => circular }, start() {} });
window.stopGreeter = () => services.stop(greeter);

const cases = {
  Cells: ({ unit = 'kg', note = 'first', shown = true }) => (
    <Unit value={unit}>
      {shown && (
        <XGrid
          items={items}
          resizable
          columns={[
            { path: 'name', width: 200, value: (item) => item.name, header: () => <em>In {unit}</em> },
            { key: 'counter', renderer: useCounter },
            { key: 'note', renderer: (item) => `${note} ${item.id}` },
          ]}
        />
      )}
    </Unit>
  ),
  Details: () => (
    <Unit value="kg">
      <XGrid items={items} detailsRenderer={useCounter}>
        <XColumn columnKey="title" path="name" />
      </XGrid>
    </Unit>
  ),
  Remote: () => (
    <XGrid
      source={source}
      baseFilter={{ path: 'id', op: 'ge', value: 0 }}
      onSelectionChange={({ detail }) => log.push(`select ${detail.added}`)}
    />
  ),
  Tabs: (props) => (
    <XTabsheet {...props} onTabChange={({ detail }) => log.push(detail.name)}>
      <XTab name="one" />
      <XTab name="two" />
      <XTab name="three" />
    </XTabsheet>
  ),
  Fields(props) {
    const [code, setCode] = useState('A');
    return (
      <>
        <XTextField
          label="Code"
          value={code}
          onChange={({ target }) => setCode(target.value.toUpperCase().slice(0, 3))}
        />
        <XTextField label="Free" defaultValue="start" {...props} />
        <XCheckbox label="Fixed" checked />
        <x-text-field label="Bare" onInput={({ target }) => log.push(target.value)} />
      </>
    );
  },
  Action() {
    const [name, setName] = useState('');
    return (
      <form action={(data) => void log.push(data.get('name'))}>
        <XTextField name="name" label="Name" value={name} onChange={({ target }) => setName(target.value)} />
      </form>
    );
  },
  Service() {
    const { state, value } = useService(services, greeter);
    const refused = useService(services, circular);
    return <p>{[state, value, refused.state, refused.error?.code].filter(Boolean).join(', ')}</p>;
  },
};

const root = createRoot(document.querySelector('main'));

export function render(name, props) {
  const Case = cases[name];
  flushSync(() =>
    root.render(
      <StrictMode>
        <Case {...props} />
      </StrictMode>,
    ),
  );
}
