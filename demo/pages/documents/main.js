const { confirmDialog } = Crosshatch;
const sheet = document.querySelector('#documents');
const unsaved = new Set();
let untitled = 0;

function markUnsaved(tab, isUnsaved) {
  unsaved[isUnsaved ? 'add' : 'delete'](tab);
  tab.icon = isUnsaved ? '•' : undefined;
}

function editorFor(label, value) {
  const editor = Object.assign(document.createElement('textarea'), { ariaLabel: label, value });
  editor.addEventListener('input', () => markUnsaved(editor.closest('x-tab'), true));
  return editor;
}

// The tab takes its label from the editor's own.
const open = (label, text = '') => sheet.addTab(editorFor(label, text), { closable: true });

open('Release plan', 'Release plan\n\n1. Freeze the features\n2. Test the upgrade\n3. Write the announcement');
open('Meeting notes', 'Meeting notes\n\nThe stock count moves to the first Monday of the month.');

async function loadCountries() {
  const response = await fetch('/data/countries.json');
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  const countries = await response.json();
  return editorFor('Countries', countries.map(({ code, name }) => `${code}  ${name}`).join('\n'));
}
sheet.addTab(loadCountries, { label: 'Countries', closable: true });

sheet.addEventListener('x-before-tab-close', ({ detail: { tab, waitUntil } }) => {
  if (!unsaved.has(tab)) return;
  waitUntil(confirmDialog(`“${tab.label}” has unsaved changes.`, { confirmLabel: 'Discard', danger: true }));
});
sheet.addEventListener('x-tab-close', ({ detail }) => unsaved.delete(detail.tab));

document.querySelector('#add').onclick = () => sheet.selectTab(open(`Untitled ${++untitled}`));
document.querySelector('#save').onclick = () => markUnsaved(sheet.getTab(sheet.selected), false);
document.querySelector('#shrink').onchange = ({ target }) => {
  sheet.overflow = target.checked ? 'shrink' : 'scroll';
};
document.querySelector('#vertical').onchange = ({ target }) => {
  sheet.vertical = target.checked;
};
