const { confirmDialog, notify } = Crosshatch;

const dialog = document.querySelector('#rename');
const input = dialog.querySelector('input');
let renamed;

function rename(file) {
  renamed = file;
  input.value = file.textContent;
  dialog.show();
}

dialog.addEventListener('x-before-close', ({ detail }) => {
  if (detail.returnValue === 'save' || input.value === renamed.textContent) return;
  detail.waitUntil(
    confirmDialog('The new name has not been saved.', {
      heading: 'Discard changes?',
      confirmLabel: 'Discard',
      danger: true,
    }),
  );
});

dialog.addEventListener('x-close', ({ detail }) => {
  if (detail.returnValue !== 'save') return;
  renamed.textContent = input.value;
  notify(`Renamed to “${input.value}”`, { kind: 'success' });
});

async function remove(file) {
  if (!(await confirmDialog(`Delete “${file.textContent}”?`, { confirmLabel: 'Delete', danger: true }))) return;
  file.hidden = true;
  notify(`Deleted “${file.textContent}”`, {
    action: {
      label: 'Undo',
      run: () => {
        file.hidden = false;
      },
    },
  });
}

document
  .querySelector('#documents')
  .addEventListener('click', ({ target }) => target.matches('button') && rename(target));

document.querySelector('#menu').items = ({ target: file }) => {
  if (!file.matches('button')) return null;
  const { dataset } = file;
  const colour = (label) => ({
    label,
    radio: true,
    checked: (dataset.colour ?? 'Plain') === label,
    keepOpen: true,
    action: () => {
      dataset.colour = label;
    },
  });
  return [
    { label: 'Rename…', hint: 'Enter', action: () => rename(file) },
    { label: 'Share', disabled: true },
    { separator: true },
    {
      label: 'Starred',
      checked: 'starred' in dataset,
      keepOpen: true,
      action: () => file.toggleAttribute('data-starred'),
    },
    { label: 'Colour', children: ['Plain', 'Blue', 'Green'].map(colour) },
    { separator: true },
    { label: 'Delete…', danger: true, action: () => remove(file) },
  ];
};

document.querySelector('#notify').items = [
  { label: 'Information', action: () => notify('The export has started.') },
  { label: 'Success', action: () => notify('The order was saved.', { kind: 'success' }) },
  { label: 'Warning', action: () => notify('Three rows were skipped.', { kind: 'warning' }) },
  { label: 'Error', action: () => notify('The server could not be reached.', { kind: 'error' }) },
];
