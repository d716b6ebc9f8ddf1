const { confirmDialog, defineModel, indexedDbSource } = Crosshatch;

const SAMPLES = [
  { name: 'Meeting notes', text: 'The stock count moves to the first Monday of the month.' },
  { name: 'Release plan', text: '1. Freeze the features\n2. Test the upgrade\n3. Write the announcement' },
];

const model = defineModel({
  name: 'document',
  key: 'name',
  version: 'version',
  fields: { name: { type: 'text' }, text: { type: 'text', multiline: true } },
});

export const documents = indexedDbSource('documents-demo', model, { seed: () => SAMPLES });

/** Returns the stored record, or nothing if the user would rather keep what another window has stored. */
export async function store({ name, version }, text) {
  try {
    return await (version ? documents.update(name, { text }, version) : documents.create({ name, text }));
  } catch (error) {
    if (error.code !== 'conflict') throw error;
    const question = `“${name}” was saved in another window meanwhile.`;
    if (!(await confirmDialog(question, { confirmLabel: 'Replace it', danger: true }))) return undefined;
    return store(await documents.get(name), text);
  }
}
