import { documents, store } from './store.js';

const { confirmDialog, describeError, notify } = Crosshatch;
const [sheet, add, save, shrink, vertical] = ['documents', 'add', 'save', 'shrink', 'vertical'].map((id) =>
  document.getElementById(id),
);
const nav = document.querySelector('x-nav');

/** For each tab of a document, its record as it was last stored. */
const records = new WeakMap();
const editorIn = (tab) => tab.querySelector('textarea');
const isUnsaved = (tab) => records.has(tab) && editorIn(tab).value !== (records.get(tab).text ?? '');
const linkTo = (name) => `#/${encodeURIComponent(name)}`;
const showError = (error) => notify(describeError(error), { kind: 'error' });

function markUnsaved() {
  for (const tab of sheet.tabs) tab.icon = isUnsaved(tab) ? '•' : undefined;
  save.disabled = !sheet.tabs.some((tab) => tab.selected && records.has(tab));
}

// The tab takes its label from the editor's own.
const createEditor = (label, value) => Object.assign(document.createElement('textarea'), { ariaLabel: label, value });

function open(record) {
  const tab = sheet.addTab(createEditor(record.name, record.text ?? ''), { name: record.name, closable: true });
  records.set(tab, record);
  markUnsaved();
  return tab;
}

async function listDocuments() {
  const { items } = await documents.fetch({ offset: 0, limit: 1000 });
  nav.items = items.map(({ name }) => ({ label: name, href: linkTo(name) }));
  return items;
}

async function followLink(hash) {
  const name = nav.items.find(({ href }) => href === hash)?.label;
  if (name) await sheet.selectTab(sheet.getTab(name) ?? open(await documents.get(name)));
}

async function addDocument() {
  const isTaken = (name) => sheet.getTab(name) || nav.items.some(({ label }) => label === name);
  let number = 1;
  while (isTaken(`Untitled ${number}`)) number++;
  const tab = open({ name: `Untitled ${number}` });
  await sheet.selectTab(tab);
  await tab.updateComplete;
  editorIn(tab).focus();
}

async function saveDocument() {
  const tab = sheet.getTab(sheet.selected);
  const stored = await store(records.get(tab), editorIn(tab).value);
  if (!stored) return;
  records.set(tab, stored);
  markUnsaved();
  await listDocuments();
}

// A tab whose content is a function loads it when it is first shown.
async function loadCountries() {
  const response = await fetch('/data/countries.json');
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  const lines = (await response.json()).map(({ code, name }) => `${code}  ${name}`);
  return Object.assign(createEditor('Countries', lines.join('\n')), { readOnly: true });
}

sheet.addEventListener('input', markUnsaved);
sheet.addEventListener('x-tab-change', ({ detail }) => {
  nav.current = linkTo(detail.name);
  history.replaceState(null, '', nav.current);
  markUnsaved();
});
sheet.addEventListener('x-before-tab-close', ({ detail: { tab, waitUntil } }) => {
  if (!isUnsaved(tab)) return;
  waitUntil(confirmDialog(`“${tab.label}” has unsaved changes.`, { confirmLabel: 'Discard', danger: true }));
});
addEventListener('beforeunload', (event) => {
  if (sheet.tabs.some(isUnsaved)) event.preventDefault();
});
addEventListener('hashchange', () => followLink(location.hash).catch(showError));

let saving;
add.onclick = addDocument;
// One save waits for the other, so that a double click does not conflict with itself.
save.onclick = () => {
  saving = Promise.resolve(saving).then(saveDocument).catch(showError);
};
shrink.onchange = () => {
  sheet.overflow = shrink.checked ? 'shrink' : 'scroll';
};
vertical.onchange = () => {
  sheet.vertical = vertical.checked;
};

async function start() {
  const { hash } = location;
  for (const record of await listDocuments()) open(record);
  sheet.addTab(loadCountries, { name: 'Countries', label: 'Countries' });
  await followLink(hash);
}
start().catch(showError);
