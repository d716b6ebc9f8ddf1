import type { Field, Model } from './model.js';

/** The field at a dotted path, and the model that declares it. A row's position in a list may be left out. */
export function locateField(model: Model<unknown>, path: string): { owner: Model<unknown>; field: Field } | undefined {
  const [first, ...steps] = path.split('.');
  let owner = model;
  let field: Field | undefined = model.fields[first];
  let references = 0;
  for (const step of steps) {
    if (field?.type === 'list' && /^\d+$/.test(step)) continue;
    if (!field?.target || (field.type === 'reference' && ++references > 1)) return;
    owner = field.target;
    field = owner.fields[step];
  }
  return field && { owner, field };
}
