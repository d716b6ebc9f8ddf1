import { elementsOf } from '../manifest/analyze.js';
import { angularModule } from './angular.js';
import { describeForBindings } from './describe.js';
import { reactModule } from './react.js';
import { vueModule } from './vue.js';

const BINDINGS_FOLDER = 'dist/frameworks/generated';
const GENERATORS = { react: reactModule, vue: vueModule, angular: angularModule };

/** The source of the bindings, by path. Each element has a module of its own, so that bundlers can leave it out. */
export function bindingSources(manifest) {
  const elements = elementsOf(manifest).map(describeForBindings);
  const sources = {};
  for (const [framework, generate] of Object.entries(GENERATORS)) {
    const folder = `${BINDINGS_FOLDER}/${framework}`;
    for (const element of elements) sources[`${folder}/${element.tagName}.ts`] = generate(element);
    const modules = [`../../${framework}/helpers`, ...elements.map(({ tagName }) => `./${tagName}`)];
    sources[`${folder}/index.ts`] = modules.map((module) => `export * from '${module}.js';\n`).join('');
  }
  return sources;
}
