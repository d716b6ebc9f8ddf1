const withoutEndingSlash = (path: string): string => path.replace(/\/$/, '');

/** Whether `text` is `start`, or goes on from it with a further step or a query. */
const leadsTo = (start: string, text: string): boolean =>
  text.startsWith(start) && /^($|[/?])/.test(text.slice(start.length));

/** Everything is below the root, so a link to it stands for that one page. */
function pathCovers(link: string, page: string): boolean {
  const start = withoutEndingSlash(link);
  const isRoot = start === '' || start === '#';
  return isRoot ? withoutEndingSlash(page.split('?')[0]).length <= 1 : leadsTo(start, page);
}

function covers(link: URL, page: URL): boolean {
  const hasQuery = [...link.searchParams].every(([name, value]) => page.searchParams.getAll(name).includes(value));
  const hasFragment = !link.hash || pathCovers(link.hash, page.hash);
  return link.origin === page.origin && pathCovers(link.pathname, page.pathname) && hasQuery && hasFragment;
}

function parse(address: string, base: string): URL | undefined {
  try {
    return new URL(address, base);
  } catch {
    return undefined;
  }
}

/** The index of the link that leads most closely to the page, or -1. `/orders` is current on `/orders/7`. */
export function indexOfCurrent(hrefs: readonly string[], address: string, base: string): number {
  const page = parse(address, base);
  let best = { index: -1, length: 0 };
  for (const [index, href] of hrefs.entries()) {
    const link = parse(href, base);
    if (!page || !link || !covers(link, page)) continue;
    if (link.href.length > best.length) best = { index, length: link.href.length };
  }
  return best.index;
}
