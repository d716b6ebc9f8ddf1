const { notify } = Crosshatch;

const tasks = [
  { list: 0, title: 'Export invoices as XLSX', tag: 'Feature', days: 3 },
  { list: 0, title: 'Totals ignore credit notes', tag: 'Bug', days: 1 },
  { list: 0, title: 'Translate the order form', tag: 'Chore', days: 2 },
  { list: 0, title: 'Remind customers of overdue payments', tag: 'Feature', days: 5 },
  { list: 1, title: 'Search suppliers by VAT number', tag: 'Feature', days: 2 },
  { list: 1, title: 'Dates shift by a day in reports', tag: 'Bug', days: 1 },
  { list: 2, title: 'Archive last year’s orders', tag: 'Chore', days: 1 },
];
const tones = { Feature: 'accent', Bug: 'danger', Chore: 'muted' };
const lists = [...document.querySelectorAll('x-sortable')];

for (const { list, title, tag, days } of tasks) {
  const card = document.querySelector('#card').content.firstElementChild.cloneNode(true);
  const [heading, badge, estimate] = card.children;
  heading.textContent = title;
  card.ariaLabel = title;
  badge.textContent = tag;
  badge.classList.add(tones[tag]);
  estimate.textContent = `${days} d`;
  lists[list].append(card);
}

function count() {
  for (const list of lists) list.parentElement.querySelector('.badge').textContent = list.items.length;
}
count();

for (const list of lists) {
  list.addEventListener('x-item-move', ({ detail: { item, from, to, newIndex } }) => {
    document.querySelector('#log').textContent =
      `${item.ariaLabel}: from ${from.label} to ${to.label}, position ${newIndex + 1}`;
    count();
  });
}

function put(card, list) {
  list.append(card);
  card.focus();
  count();
}

function remove(card) {
  const list = card.parentElement;
  card.remove();
  count();
  notify(`Deleted “${card.ariaLabel}”`, { action: { label: 'Undo', run: () => put(card, list) }, duration: 8000 });
}

document.querySelector('#menu').items = ({ target }) => {
  const card = target.closest('.task');
  const moveTo = (list) => ({ label: list.label, disabled: list.contains(card), action: () => put(card, list) });
  return (
    card && [
      { label: 'Move to', children: lists.map(moveTo) },
      { separator: true },
      { label: 'Delete', danger: true, action: () => remove(card) },
    ]
  );
};
