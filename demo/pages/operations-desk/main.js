import './messages.js';
import { startAirports } from './airports.js';
import { startOverview } from './overview.js';
import { options, storage } from './services.js';
import { startTranslations } from './translations.js';

const { defineService, ServiceContainer, translateDom } = Crosshatch;
const [desk, tabs, views, board] = ['desk', 'tabs', 'views', 'board'].map((id) => document.getElementById(id));

function openTab(name) {
  tabs.getTab(name).hidden = false;
  tabs.selected = name;
}

function arrange() {
  board.editable = !board.editable;
  openTab('overview');
}

views.items = () => [
  ...tabs.tabs.map(({ name, labelKey }) => ({ labelKey, action: () => openTab(name) })),
  { separator: true },
  { labelKey: 'desk.arrange', checked: board.editable, action: arrange },
];

const screen = defineService({
  name: 'desk',
  titleKey: 'desk.title',
  needs: { storage, options },
  start({ needs: { storage, options } }) {
    options.keep('tabs', tabs, 'state', 'x-state-change');
    options.keep('board', board, 'state', 'x-layout-change');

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
