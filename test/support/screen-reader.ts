// What a screen reader is given: Chromium's own accessibility tree, which unlike a simulation sees into shadow roots.
import { until } from './chromium.js';

const STATES = ['selected', 'checked', 'expanded', 'invalid'];

/** Listens to a page as a screen reader does. */
export async function screenReaderOn(page) {
  const session = await page.context().newCDPSession(page);
  const spoken = new Map();

  async function readTree() {
    const { nodes } = await session.send('Accessibility.getFullAXTree');
    const byId = new Map(nodes.map((node) => [node.nodeId, node]));
    const textOf = (node) =>
      node?.role?.value === 'StaticText'
        ? node.name.value
        : (node?.childIds ?? []).map((id) => textOf(byId.get(id))).join(' ');
    return nodes
      .filter(({ ignored }) => !ignored)
      .map((node) => ({
        ...Object.fromEntries(node.properties.map(({ name, value }) => [name, value.value])),
        ...{ id: node.nodeId, role: node.role.value, name: node.name?.value, description: node.description?.value },
        text: textOf(node).replace(/\s+/g, ' ').trim(),
      }));
  }

  /** The text of each live region that has changed since the last call. */
  async function news() {
    const regions = (await readTree()).filter(({ live }) => live && live !== 'off');
    const changed = regions.filter(({ id, text }) => text && text !== spoken.get(id));
    for (const { id, text } of regions) spoken.set(id, text);
    return changed.map(({ text }) => text);
  }

  await news();
  return {
    /** Waits until something is announced, and gives all of it. */
    announced: () => until(page, async () => (await news()).join(' | '), 'an announcement'),
    /** What has the focus, as in "Name, columnheader". */
    async focus() {
      const node = (await readTree()).findLast(({ focused }) => focused);
      const states = STATES.filter((state) => String(node[state]) === 'true');
      return [node.name, node.role, ...states, node.description].filter(Boolean).join(', ');
    },
  };
}
