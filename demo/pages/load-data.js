const create = (tag, properties) => Object.assign(document.createElement(tag), properties);
const text = (message) => create('x-text', { message });

/** Shows a failure in place of an element, until the user asks for another try. */
async function offerRetry(element) {
  const retry = create('button');
  retry.append(text('grid.retry'));
  const notice = create('div', { className: 'failure', role: 'alert' });
  notice.append(text('grid.failed'), retry);

  element.before(notice);
  element.hidden = true;
  await new Promise((resolve) => retry.addEventListener('click', resolve));
  element.hidden = false;
  notice.remove();
}

async function fetchData(name) {
  const response = await fetch(`/data/${name}`);
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  if (name.endsWith('.json')) return response.json();
  return (await Crosshatch.parseCsv(await response.blob(), { locale: 'en' })).items;
}

/**
 * Resolves with the rows of each file that an element needs. A grid with `src` or a `source` reports its own
 * failures; a page that fetches rows itself has to, or the grid would say that there are none.
 */
export async function loadData(element, ...names) {
  const loading = create('x-text', { message: 'grid.loading', slot: 'empty' });
  if (element.matches('x-grid')) element.append(loading);
  for (;;) {
    try {
      const files = await Promise.all(names.map(fetchData));
      loading.remove();
      return files;
    } catch (error) {
      console.warn(`${names.join(' or ')} could not be loaded.`, error);
      await offerRetry(element);
    }
  }
}
