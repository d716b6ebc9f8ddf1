/**
 * Starts crosshatch.min.js. This function is copied into the script as text, so it can use nothing outside itself.
 * `defineMain` and each companion have the form of a CommonJS module; a companion comes with the files that it requires.
 */
export function startScript(defineMain) {
  const COMPANIONS = Symbol.for('crosshatch-ui/companions');
  // The first copy's elements are the registered ones, so its functions must stay in force too.
  if (globalThis[COMPANIONS]) return;

  const definitions = new Map();
  globalThis[COMPANIONS] = definitions;
  const script = globalThis.document?.currentScript;
  const main = {};
  const loads = new Map([['./crosshatch.min.js', Promise.resolve(main)]]);
  let policy;

  const addScript = (url) =>
    new Promise((resolve, reject) => {
      policy ??= globalThis.trustedTypes?.createPolicy('crosshatch', { createScriptURL: (ownUrl) => ownUrl });
      const element = Object.assign(document.createElement('script'), {
        src: policy?.createScriptURL(url) ?? url,
        nonce: script?.nonce ?? '',
        onload: resolve,
        onerror: () => reject(new Error(`Cannot load ${url}. It belongs in the folder of crosshatch.min.js.`)),
      });
      document.head.appendChild(element).remove();
    });

  async function load(file) {
    if (!definitions.has(file)) {
      const url = new URL(file, script?.src || document.baseURI).href;
      // `import()` needs no Trusted Types policy, but it refuses files, needs CORS, and may not try a second time.
      await (url.startsWith('file:') ? addScript(url) : import(url).catch(() => addScript(url)));
    }
    const [needs, define] = definitions.get(file);
    const needed = await Promise.all(needs.map(loadOnce));
    const exports = {};
    define(exports, (need) => needed[needs.indexOf(need)], loadOnce);
    return exports;
  }

  function loadOnce(file) {
    if (!loads.has(file)) loads.set(file, load(file));
    return loads.get(file).catch((error) => {
      loads.delete(file);
      throw error;
    });
  }

  defineMain(main, loadOnce);
}
