import './rows.js';

/** What was dropped: the rows of a grid, a parcel, or files and text from outside the page. */
function namesIn({ source, data, files, text }) {
  if (Array.isArray(data)) return data.map(({ name }) => name);
  if (source) return [source.label];
  return [...files.map(({ name }) => name), ...Object.entries(text).map(([type, value]) => `${type} “${value}”`)];
}

for (const target of document.querySelectorAll('x-drop-target')) {
  target.addEventListener('x-drop', ({ detail }) => {
    const names = namesIn(detail).join(', ');
    document.querySelector('#log').textContent = `${target.label}: ${detail.effect} ${names} by ${detail.input}`;
  });
}
