import { CrosshatchError } from '../../base/errors.js';
import type { Field, Model } from '../../model/model.js';

export function referenceAt(model: Model<unknown> | undefined, path: string): Field & { target: Model<unknown> } {
  const field = model?.fieldAt(path);
  if (field?.type === 'reference') return field as Field & { target: Model<unknown> };
  throw new CrosshatchError('invalid', `"${path}" is not a reference field of this source's model.`);
}

export function refuseUnrelated(path: string): never {
  const cure = `Give them in the source's options: { related: { ${path}: source } }.`;
  throw new CrosshatchError('unsupported', `This source cannot reach the records that "${path}" points to. ${cure}`);
}
