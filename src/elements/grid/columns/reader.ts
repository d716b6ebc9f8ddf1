import { pathReader, type Reader } from '../../../base/paths.js';
import type { Model } from '../../../model/model.js';

/** Reads a path of an item, and works out its value if the model computes it. */
export function readerAt(model: Model<unknown> | undefined, path: string): Reader {
  return model?.fieldAt(path)?.compute ? model.computedReader(path) : pathReader(path);
}
