import { strike } from './strike.js';

const { arraySource, parseCsv, parseXlsx } = Crosshatch;
const [steps, open, summary, problemList, grid, crud] = ['steps', 'open', 'summary', 'problems', 'rows', 'strikes'].map(
  (id) => document.getElementById(id),
);
let shownFile;

/** Asks about one doubt, and calls `answer` with the options of the choice. */
function ask(doubt, answer) {
  document.getElementById('doubt').hidden = !doubt;
  if (!doubt) return;
  const buttons = doubt.choices.map(({ options, example }) => {
    const button = document.createElement('button');
    button.textContent = doubt.option === 'decimalMark' ? Number(example) : example;
    button.addEventListener('click', () => {
      grid.focus({ preventScroll: true });
      answer(options);
    });
    return button;
  });
  document.getElementById('question').textContent = doubt.message;
  document.getElementById('choices').replaceChildren(...buttons);
}

async function show({ file, signal }, reading = {}) {
  const parse = /\.xlsx$/i.test(file.name) ? parseXlsx : parseCsv;
  const table = await parse(file, { ...reading, locale: navigator.language, signal });
  const { columns, items, doubts } = table;
  const problems = table.problems.filter(({ message }) => !doubts.some((doubt) => doubt.message === message));
  ask(doubts[0], (options) => show({ file }, { ...reading, ...options }));
  Object.assign(grid, { sort: [], items, columns: columns.map((column) => ({ ...column, width: 'fit', flex: 1 })) });
  shownFile = file;
  summary.value = `${file.name}: ${items.length.toLocaleString()} rows, ${columns.length} columns`;
  problemList.hidden = problems.length === 0;
  problemList.replaceChildren();
  for (const { line, message } of problems.slice(0, 5)) {
    problemList.appendChild(document.createElement('li')).append(`Line ${line}: ${message}`);
  }
  if (problems.length > 5) problemList.lastChild.append(` And ${(problems.length - 5).toLocaleString()} more.`);
}

open.handler = show;

for (const format of ['csv', 'xlsx']) {
  Object.assign(document.getElementById(format), {
    fileName: () => `${shownFile.name.replace(/\.\w+$/, '')}.${format}`,
    content: async ({ write, signal }) => write(await grid.export(format, { signal })),
  });
}

crud.source = arraySource([], strike);
document.getElementById('import').addEventListener('click', () => {
  steps.selected = 'records';
  crud.import(shownFile);
});

// Something to look at, until a file is dropped.
const sample = new File([await (await fetch('untidy.csv')).blob()], 'untidy.csv');
if (open.entries.length === 0) await show({ file: sample });
