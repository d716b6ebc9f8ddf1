// Writes custom-elements.json, the reference, and the snapshot of the public surface.
//   --accept-removals   lets names leave the snapshot, which otherwise only grows
import { rmSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import './locales.js';
import { analyze } from './manifest/analyze.js';
import { outdatedFiles } from './manifest/generated-files.js';

const { values } = parseArgs({ options: { 'accept-removals': { type: 'boolean' } } });

for (const [path, content] of Object.entries(outdatedFiles(analyze(), { acceptRemovals: values['accept-removals'] }))) {
  if (content === undefined) rmSync(path);
  else writeFileSync(path, content);
}
