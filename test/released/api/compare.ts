import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { checksOf } from './checks.js';
import { ITEM_DECLARATION } from './samples.js';

/** A folder inside the project, from where the compiler finds the dependencies. Call it inside a `describe`. */
export function useScratchFolder() {
  let folder;
  after(() => folder && rmSync(folder, { recursive: true, force: true }));
  return () => {
    mkdirSync('build', { recursive: true });
    folder ??= resolve(mkdtempSync('build/released-'));
    return folder;
  };
}

export function writeFile(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

/** Returns each error that the compiler reports. */
export function tsgo(...options) {
  const command = ['node_modules/.bin/tsgo', '--pretty', 'false', ...options];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8', maxBuffer: 2 ** 28 });
  const errors = stdout.split(/\n(?=\S)/).filter((text) => text.trim());
  if (status !== 0 && errors.length === 0) throw new Error(`The compiler failed: ${stderr}`);
  return errors;
}

/** How the types in `folder` break a record: the compiler's words, by their subject. */
export function brokenTypes(record, { folder, entries, elements }) {
  const checks = [['Item', ITEM_DECLARATION], ...checksOf(record, elements)];
  const compilerOptions = {
    ...{ strict: true, noEmit: true, skipLibCheck: true, experimentalDecorators: true },
    ...{ module: 'nodenext', target: 'es2023', types: ['node'] },
    paths: Object.fromEntries(Object.entries(entries).map(([name, path]) => [name, [`./${path}`]])),
  };
  const files = ['checks.ts', resolve('test/released/api/prelude.d.ts')];
  writeFile(join(folder, 'checks.ts'), checks.map(([, code]) => code).join('\n'));
  writeFile(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));

  const broken = {};
  for (const error of tsgo('--project', folder)) {
    const [, line, message] = /^\S*checks\.ts\((\d+),\d+\): error \w+: (.*)/s.exec(error) ?? [];
    const subject = line ? checks[line - 1][0] : 'the check itself';
    broken[subject] ??= (message ?? error).trim();
  }
  return broken;
}

/** How attributes and defaults differ from a record's. */
export function brokenElements(released, today) {
  const broken = {};
  for (const [tag, { attributes, defaults }] of Object.entries(released)) {
    for (const [name, was] of Object.entries(attributes)) {
      const now = today[tag]?.attributes[name];
      if (now !== was && now !== `${was}, reflected`) broken[`attribute ${name} of ${tag}`] = `Was ${was}, is ${now}.`;
    }
    for (const [name, was] of Object.entries(defaults)) {
      // The manifest cannot see the default of an accessor. `in-page.browser.test.ts` does.
      const now = today[tag]?.defaults[name] ?? was;
      if (now !== was) broken[`default of ${name} in ${tag}`] = `Was ${was}, is ${now}.`;
    }
  }
  return broken;
}
