import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const PACKAGE_FOLDER = /^.*node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+/;

function noticeFor(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((candidate) => /^licen[cs]e/i.test(candidate));
  const text = file ? readFileSync(join(folder, file), 'utf8').trim() : 'Its package has no licence file.';
  return `${name} ${version} (${license})\n\n${text}\n`;
}

/** Writes the licences of the libraries whose code ended up in the output. */
export const notices = (heading) => ({
  name: 'notices',
  generateBundle(_, bundle) {
    const ids = Object.values(bundle).flatMap((chunk) => chunk.moduleIds ?? []);
    const folders = new Set(ids.flatMap((id) => PACKAGE_FOLDER.exec(id.replace('\0', ''))?.[0] ?? []));
    const source = [`${heading}\n`, ...[...folders].sort().map(noticeFor)].join(`\n${'-'.repeat(80)}\n`);
    this.emitFile({ type: 'asset', fileName: 'THIRD-PARTY-NOTICES.txt', source });
  },
});
