/**
 * Starts crosshatch.loader.js. This function is copied into the script as text, so it can use nothing outside itself.
 * `files` are the modules in browser/. Each of `entries` has some `tags`, and the positions in `files` of their `needs`.
 * Its `foreseen` are pairs of a selector and the positions of what an element that matches it will ask for.
 */
export function startLoader(files, entries) {
  const STARTED = Symbol.for('crosshatch-ui/loader');
  if (globalThis[STARTED]) return;
  globalThis[STARTED] = { watchPrefix };

  // A module has no `currentScript`, but its relative imports start from its own folder.
  const ownUrl = document.currentScript?.src;
  const urlOf = (file) => (ownUrl ? new URL(`browser/${file}`, ownUrl).href : `./browser/${file}`);
  const entryByTag = new Map();
  const loads = new Map();
  let watchedRoots;

  // All at once, or each module would be asked for only when the one that imports it had arrived.
  const importAll = (positions) => Promise.all(positions.map((position) => import(urlOf(files[position]))));

  async function importEntry(entry, tag) {
    try {
      await importAll(entry.needs);
    } catch (cause) {
      loads.delete(entry);
      const cure = 'Keep that folder beside crosshatch.loader.js. From another origin, it needs CORS headers.';
      const message = `Crosshatch cannot load <${tag}> from ${urlOf('')}. ${cure}`;
      const error = Object.assign(new Error(message, { cause }), { name: 'CrosshatchError', code: 'unavailable' });
      reportError(error);
      return error;
    }
  }

  async function load(element) {
    const entry = entryByTag.get(element.localName);
    if (!entry || customElements.get(element.localName)) return;
    if (!loads.has(entry)) loads.set(entry, importEntry(entry, element.localName));
    // The element reports a failure, when it asks for these itself.
    for (const [selector, needs] of entry.foreseen) if (element.matches(selector)) importAll(needs).catch(() => {});
    const error = await loads.get(entry);
    if (error) element.dispatchEvent(new CustomEvent('x-load-error', { detail: { error, fromUser: false } }));
  }

  function visit(element) {
    if (element.shadowRoot) watch(element.shadowRoot);
    if (!element.localName.includes('-') || element.matches(':defined')) return;
    load(element);
    // Tags such as Angular's are never defined, and waiting for them must not keep their elements alive.
    const waiting = new WeakRef(element);
    customElements.whenDefined(element.localName).then(
      () => waiting.deref()?.shadowRoot && watch(waiting.deref().shadowRoot),
      // A reserved name, such as SVG's font-face, is never defined.
      () => {},
    );
  }

  function visitAll(node) {
    if (node.nodeType === Node.ELEMENT_NODE) visit(node);
    for (const element of node.querySelectorAll?.('*') ?? []) visit(element);
  }

  const observer = new MutationObserver((records) => {
    for (const { addedNodes } of records) addedNodes.forEach(visitAll);
  });

  function watch(root) {
    if (watchedRoots.has(root)) return;
    watchedRoots.add(root);
    observer.observe(root, { childList: true, subtree: true });
    visitAll(root);
  }

  function watchPrefix(prefix) {
    for (const entry of entries) for (const tag of entry.tags) entryByTag.set(prefix + tag, entry);
    // What was passed over before may be ours now.
    watchedRoots = new WeakSet();
    watch(document);
  }

  watchPrefix('x-');

  const script = document.currentScript ?? document.querySelector('script[src*="crosshatch.loader"]');
  const prefix = script?.dataset.prefix;
  if (prefix) {
    // The elements need not wait for the module that registers the prefix.
    watchPrefix(prefix.replace(/-?$/, '-'));
    import(urlOf('prefix.js')).then(({ registerPrefix }) => registerPrefix(prefix)).catch(reportError);
  }
}
