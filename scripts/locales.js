// Makes a module of each XLIFF file: src/i18n/locales/de.xlf gives de.xlf.ts beside it. The build and the test runners
// import this first. `lit-localize build` would take seconds, and would turn the `&` and `<` of plain text into entities.
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const resolve = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const config = JSON.parse(readFileSync(resolve('lit-localize.json'), 'utf8'));
const pathOf = (locale, extension) => resolve(`${config.interchange.xliffDir}/${locale}.${extension}`);
const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const isStale = (locale) => changedAt(pathOf(locale, 'xlf.ts')) <= changedAt(pathOf(locale, 'xlf'));

if (config.targetLocales.some(isStale)) {
  // Imported late, since it brings the whole TypeScript compiler with it.
  const { xliffFactory } = await import('@lit/localize-tools/lib/formatters/xliff.js');
  for (const { locale, messages } of xliffFactory({ ...config, resolve }).readTranslations()) {
    const templates = Object.fromEntries(messages.map(({ name, contents }) => [name, contents.join('')]));
    const code = `export const templates: Record<string, string> = ${JSON.stringify(templates, null, 2)};\n`;
    writeFileSync(pathOf(locale, 'xlf.ts'), code);
  }
}
