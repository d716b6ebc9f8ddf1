const { addMessages, getLocale, loadLocale, messageStore, parseProperties, translateDom } = Crosshatch;

async function fetchText(name) {
  const response = await fetch(new URL(name, import.meta.url));
  if (!response.ok) throw new Error(`${name} answered ${response.status}.`);
  return response.text();
}

addMessages('en', {
  page: 'The whole page',
  element: 'One element',
  count: 'Items',
  editor: { title: "Edit the page's translations", reset: 'Undo edits' },
  order: {
    greeting: 'Thank you, {name}',
    summary: '{count, plural, =0 {Nothing} one {One item} other {# items}} will ship on {day, date, long}.',
    note: 'Note for the driver',
    hint: 'Leave it at the door',
  },
});
// The others load when they are first needed.
addMessages('de', () => fetchText('de.properties').then(parseProperties));
addMessages('ar', () => fetchText('ar.json'));
addMessages('sv', () => fetchText('sv.json'));

translateDom(document.querySelector('#example'));

const count = document.querySelector('#count');
function showCount() {
  for (const text of document.querySelectorAll('.summary')) {
    text.params = { count: count.valueAsNumber || 0, day: '2027-03-14' };
  }
}
count.addEventListener('input', showCount);
showCount();

// A field for each message of the page's language.
const fields = ['order.greeting', 'order.summary', 'order.note', 'order.hint'].map((key) => {
  const field = Object.assign(document.createElement('x-text-field'), { label: key, name: key });
  field.addEventListener('input', () => {
    try {
      if (field.value) messageStore.set(getLocale(), key, field.value);
      else messageStore.reset(getLocale(), key);
      field.error = '';
    } catch (error) {
      field.error = error.message;
    }
  });
  return field;
});

async function fillFields() {
  await loadLocale(getLocale());
  for (const field of fields) {
    field.value = messageStore.get(getLocale(), field.name) ?? messageStore.get('en', field.name);
    field.error = '';
  }
}

document.querySelector('#editor').append(...fields);
document.querySelector('#page-order x-locale-select').addEventListener('x-locale-change', fillFields);
document.querySelector('#reset').addEventListener('click', () => {
  messageStore.reset();
  fillFields();
});
fillFields();
