import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';

// Types and `import()` are left out: neither can make a module run before something that it needs.
const STATIC_IMPORT = /^(?:import|export)\s+(?!type\b)(?:[^;'=]*?\sfrom\s+)?'(\.[^']+)'/gm;
const importsByFile = new Map();

function locate(specifier, importer) {
  const path = resolve(dirname(importer), specifier);
  return [path.replace(/\.js$/, '.ts'), path].find(existsSync);
}

function importsOf(file) {
  if (!importsByFile.has(file)) {
    const matches = [...readFileSync(file, 'utf8').matchAll(STATIC_IMPORT)];
    importsByFile.set(file, matches.map(([, specifier]) => locate(specifier, file)).filter(Boolean));
  }
  return importsByFile.get(file);
}

/** The shortest chain of imports from one file to another, if there is any. */
function chainBetween(start, goal) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return chains.get(goal);
}

export const noImportCycles = {
  meta: { type: 'problem', messages: { cycle: 'This import comes back here: {{chain}}.' } },
  create: (context) => ({
    'ImportDeclaration, ExportAllDeclaration, ExportNamedDeclaration'(node) {
      if (!node.source?.value.startsWith('.') || (node.importKind ?? node.exportKind) === 'type') return;
      const imported = locate(node.source.value, context.filename);
      const chain = imported && chainBetween(imported, context.filename)?.map((file) => basename(file));
      if (chain) context.report({ node, messageId: 'cycle', data: { chain: chain.join(' → ') } });
    },
  }),
};
