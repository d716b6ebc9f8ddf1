// Who may import whom. `npm run imports` checks it, and counts imports of types too.

/** A layer may import only those before it. */
const LAYERS = [
  'base',
  'model',
  'data',
  'services',
  'i18n',
  'core',
  'dnd',
  'transfer',
  'elements',
  'frameworks',
  'sql',
  'server',
  'testing',
  'cli',
];
const DOM_LAYERS = ['core', 'dnd', 'transfer', 'elements', 'frameworks'];
const DOM_FREE_LAYERS = LAYERS.filter((layer) => !DOM_LAYERS.includes(layer));

/** What elements may import from each other beside an index.ts, which would register a family and publish these. */
const SHARED_PARTS = [
  // The base classes of fields.
  'fields/(field|form-control|custom-field)',
  // The list of choices, which the grid's filters show too.
  'fields/(listbox|listbox-styles|choices|combo-data)',
  // How a field of a model gets its element, in a form or in a grid's cell.
  'form/(field-binding|field-elements)',
  // How the public `fields` option is read.
  'form/entries',
  // How a save went wrong, in a form, a CRUD or a grid.
  'form/(conflict-view|conflict-styles|replay-edits|save-failure)',
  // Conditions as users see them, in the builder and in a grid's filter row and chips.
  'filter-builder/conditions/[a-z]+',
  'context-menu/button-menu',
  // The conditions of a filter, among which a chart finds its own.
  'grid/filters/parts',
  // How records become labelled figures, which a chart draws.
  'pivot/(reading|figures|catalog|table|axis|state|terms|arrange|notices|messages|on-demand|styles|status-styles)',
].map((path) => `^src/elements/${path}\\.ts$`);

/** What makes <x-admin> one of the library's elements: its base class, look, registration and built-in texts. */
const ELEMENT_SHELL = '^src/(core/(element|styles|define)|i18n/built-in)\\.ts$';
const ADMIN_SHELL = '^src/elements/admin/(admin|index|messages)\\.ts$';
const ENTRIES = '^src/(data|model|elements/[^/]+)/index\\.ts$';
/** Only src/index.ts exports `Key`, `EventDetail` and `Renderer`, and importing that would be a cycle. */
const ROOT_TYPES = '^src/(base/keys|core/events|core/renderer)\\.ts$';

const publicOnly = (name, from, to) => ({
  name,
  comment: '<x-admin> proves the public API, so it imports only what an application can.',
  from,
  to,
});
const ADMIN = '^src/elements/admin/';

const folders = (names) => `^src/(${names.join('|')})/`;

const rules = [
  ...LAYERS.slice(0, -1).map((layer, position) => ({
    name: `layer-${layer}`,
    comment: 'A layer imports only those before it in docs/architecture.md.',
    from: { path: folders([layer]) },
    to: { path: [folders(LAYERS.slice(position + 1)), '^src/index\\.ts$'] },
  })),
  {
    name: 'no-dom',
    comment: 'This layer also runs on a server.',
    from: { path: folders(DOM_FREE_LAYERS) },
    to: { path: [folders(DOM_LAYERS), '^node_modules/(lit|lit-html|lit-element|@lit/reactive-element)/'] },
  },
  {
    name: 'known-layer',
    comment: 'Give this folder its place in LAYERS.',
    from: { path: '^src/[^/]+/', pathNot: folders(LAYERS) },
    to: {},
  },
  {
    name: 'element-insides',
    comment: "Import another element's index.ts, or move what both need down to core/.",
    from: { path: '^src/elements/([^/]+)/' },
    to: { path: '^src/elements/', pathNot: ['^src/elements/$1/', '/index\\.ts$', ...SHARED_PARTS] },
  },
  {
    name: 'element-insides-from-outside',
    comment: "Import the element's index.ts.",
    from: { path: '^src/', pathNot: '^src/elements/' },
    to: { path: '^src/elements/', pathNot: '/index\\.ts$' },
  },
  publicOnly(
    'admin-public-api',
    { path: ADMIN },
    { path: '^src/', pathNot: [ADMIN, ENTRIES, ROOT_TYPES, ELEMENT_SHELL] },
  ),
  publicOnly('admin-public-types', { path: ADMIN }, { path: ROOT_TYPES, dependencyTypesNot: ['type-only'] }),
  publicOnly('admin-shell', { path: ADMIN, pathNot: ADMIN_SHELL }, { path: ELEMENT_SHELL }),
  {
    name: 'plugin-to-plugin',
    comment: 'A plugin declares what it needs of another, and gets a small interface.',
    from: { path: '^src/elements/grid/plugins/([^/]+)/' },
    to: { path: '^src/elements/grid/plugins/[^/]+/', pathNot: '^src/elements/grid/plugins/$1/' },
  },
  {
    name: 'plugin-to-view',
    comment: 'A plugin answers with decorations, and the view draws them.',
    from: { path: '^src/elements/grid/plugins/[^/]+/' },
    to: { path: '^src/elements/grid/view/' },
  },
  {
    name: 'no-cycles',
    comment: 'Move what both need to a third module, or let one name what it needs in a small interface.',
    from: {},
    to: { circular: true },
  },
  {
    name: 'unresolved',
    comment: 'No other rule can see an import that leads nowhere.',
    from: { path: '^src/' },
    to: { couldNotResolve: true, path: '^\\.', pathNot: '\\.xlf\\.js$' },
  },
];

export default {
  forbidden: rules.map((rule) => ({ severity: 'error', ...rule })),
  options: {
    tsPreCompilationDeps: true,
    doNotFollow: { path: 'node_modules' },
    exclude: {
      path: ['\\.test\\.ts$', '\\.xlf\\.ts$', '^(dist|build)/', '^demo/(\\.data|frameworks/[^/]+/(dist|build))/'],
    },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
    skipAnalysisNotInRules: true,
  },
};
