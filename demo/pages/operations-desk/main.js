import './messages.js';
import { startAirports } from './airports.js';
import { startOverview } from './overview.js';
import { options, storage } from './services.js';
import { startTranslations } from './translations.js';

const { defineService, ServiceContainer, translateDom } = Crosshatch;
const [desk, tabs, views] = ['desk', 'tabs', 'views'].map((id) => document.getElementById(id));

function openTab(name) {
  tabs.getTab(name).hidden = false;
  tabs.selected = name;
}

const screen = defineService({
  name: 'desk',
  needs: { storage, options },
  start({ needs: { storage, options } }) {
    options.keep('tabs', tabs, 'state', 'x-state-change');
    views.items = () => tabs.tabs.map(({ name, labelKey }) => ({ labelKey, action: () => openTab(name) }));

    for (const name of ['countries', 'regions']) {
      Object.assign(document.getElementById(name), {
        source: storage[name],
        sort: [{ path: 'name', direction: 'asc' }],
      });
    }
    startTranslations(options);
    startAirports(storage.airports, options);
    return startOverview(storage, options, openTab);
  },
});

translateDom(desk);
desk.container = new ServiceContainer({ services: [storage], deploy: [screen] });
