// The manual's search, and the height of its examples.
const MOST_RESULTS = 12;
const EXCERPT_LENGTH = 140;

const search = document.querySelector('.manual-search');
const [input, panel] = search.children;
const [status, list] = panel.children;
let loading;

async function loadSections() {
  const response = await fetch(new URL('search.json', import.meta.url));
  if (!response.ok) throw new Error(response.statusText);
  return response.json();
}

/** 0 unless the section has every word. Headings count for more than text, and guides for more than the reference. */
function scoreOf({ address, title, heading, text }, words) {
  const places = [
    [heading, heading === title ? 9 : 6],
    [title, 3],
    [text, 1],
  ];
  const scores = words.map((word) => places.find(([place]) => place.toLowerCase().includes(word))?.[1]);
  if (scores.includes(undefined)) return 0;
  const sum = scores.reduce((a, b) => a + b);
  return address.startsWith('reference/') ? sum / 2 : sum;
}

function renderResult({ address, title, heading, text }, [word]) {
  const element = (tag, properties) => Object.assign(document.createElement(tag), properties);
  const start = Math.max(0, text.lastIndexOf(' ', text.toLowerCase().indexOf(word) - EXCERPT_LENGTH / 4));
  const link = element('a', { href: new URL(address, import.meta.url) });
  link.append(
    element('strong', { textContent: heading === title ? title : `${title} › ${heading}` }),
    element('span', { textContent: text.slice(start, start + EXCERPT_LENGTH) }),
  );
  const item = element('li');
  item.append(link);
  return item;
}

async function showResults() {
  loading ??= loadSections();
  const sections = await loading.catch(() => undefined);
  if (!sections) loading = undefined;
  const words = input.value.toLowerCase().match(/\S+/g);
  panel.hidden = !words;
  if (!words) return;
  const scored = (sections ?? []).map((section) => ({ section, score: scoreOf(section, words) }));
  const found = scored.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score);
  list.replaceChildren(...found.slice(0, MOST_RESULTS).map(({ section }) => renderResult(section, words)));
  status.textContent = sections
    ? `Sections found: ${found.length}`
    : 'The search could not be loaded. Type to try again.';
}

function handleKey(event) {
  const stops = [input, ...list.querySelectorAll('a')];
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) {
    event.preventDefault();
    stops[stops.indexOf(event.target) + step]?.focus();
  } else if (event.key === 'Enter' && event.target === input && !panel.hidden) {
    stops[1]?.click();
  } else if (event.key === 'Escape') {
    input.focus();
    panel.hidden = true;
  }
}

input.addEventListener('input', showResults);
search.addEventListener('keydown', handleKey);
addEventListener('click', ({ target }) => {
  panel.hidden = target !== input || input.value === '';
});

function followHeight(frame) {
  const { body } = frame.contentDocument;
  if (!body) return;
  const resize = () => {
    frame.style.height = `${body.offsetHeight}px`;
  };
  new frame.contentWindow.ResizeObserver(resize).observe(body);
}

for (const frame of document.querySelectorAll('iframe')) {
  frame.addEventListener('load', () => followHeight(frame));
  if (frame.contentDocument?.URL === frame.src) followHeight(frame);
}
