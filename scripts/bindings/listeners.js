// Types `addEventListener` and `removeEventListener` of each element from its `@fires` tags, by adding an interface of
// the class's name to the class's declaration file.
import { appendFileSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { docComment } from './describe.js';

const OPTIONS = { addEventListener: 'AddEventListenerOptions', removeEventListener: 'EventListenerOptions' };

/** Returns a function that finds the file which declares a name. Of several, it takes the nearest to a path. */
function declarationFinder(folder) {
  const files = readdirSync(folder, { recursive: true })
    .filter((path) => path.endsWith('.d.ts') && !path.startsWith('frameworks'))
    .map((path) => ({ path: join(folder, path), text: readFileSync(join(folder, path), 'utf8') }));
  return (name, near) => {
    const pattern = new RegExp(`^export (declare )?(abstract )?(class|interface|type) ${name}\\b`, 'm');
    const distance = ({ path }) => relative(dirname(near), path).split('..').length;
    const [nearest] = files.filter(({ text }) => pattern.test(text)).sort((a, b) => distance(a) - distance(b));
    if (!nearest) throw new Error(`Cannot type the listeners: ${name} is not declared. Run "npm run manifest".`);
    return nearest.path;
  };
}

/** The last two are those of every element, so that any listener which fits there still does. */
function overloads(method, events) {
  const options = `options?: boolean | ${OPTIONS[method]}`;
  return [
    `<Type extends keyof ${events}>(type: Type, listener: (this: this, event: ${events}[Type]) => unknown, ${options})`,
    `<Type extends keyof HTMLElementEventMap>(type: Type, listener: (this: HTMLElement, event: HTMLElementEventMap[Type]) => unknown, ${options})`,
    `(type: string, listener: EventListenerOrEventListenerObject, ${options})`,
  ].map((signature) => `${method}${signature}: void;`);
}

const block = (head, lines) => `${head} {\n${lines.join('\n').replace(/^/gm, '    ')}\n}\n`;

function listenerTypes({ name, typeParameters = [] }, events, importOf) {
  const list = typeParameters.length > 0 ? `<${typeParameters.map((parameter) => parameter.name).join(', ')}>` : '';
  const eventsType = `${name}Events${list}`;
  const entries = events.map(({ name: eventName, description, type: { text, references = [] } }) => {
    const isExport = (word) => references.some((reference) => reference.name === word);
    const type = text.replace(/\w+/g, (word) => (isExport(word) ? importOf(word) : word));
    return `${docComment(description)}'${eventName}': ${type};`;
  });
  const methods = Object.keys(OPTIONS).flatMap((method) => overloads(method, eventsType));
  return block(`interface ${eventsType}`, entries) + block(`export interface ${name}${list}`, methods);
}

/** `folder` holds the package's declaration files, as the compiler wrote them. */
export function typeListeners(manifest, folder) {
  const fileOf = declarationFinder(folder);
  for (const { path, declarations } of manifest.modules) {
    for (const element of declarations) {
      const events = element.events?.filter(({ name }) => name.startsWith('x-')) ?? [];
      if (events.length === 0) continue;
      const file = fileOf(element.name, join(folder, relative('dist', path)));
      const importOf = (name) => {
        const target = relative(dirname(file), fileOf(name, file)).replaceAll('\\', '/');
        return `import('./${target.replace(/d\.ts$/, 'js')}').${name}`;
      };
      appendFileSync(file, `\n${listenerTypes(element, events, importOf)}`);
    }
  }
}
