import { readPath } from '../../base/paths.js';
import type { FieldType, Model } from '../../model/model.js';
import { inferType } from '../query/infer-type.js';
import { valueTypeOf } from '../query/model-path.js';
import type { PivotContext } from './pivot-items.js';

/** Lets a pivot see items as a model describes them. Beyond that, a filter goes by a sample, as a grid's does. */
export function contextOf(
  model: Model<unknown> | undefined,
  sample: readonly unknown[],
): Required<Omit<PivotContext, 'test' | 'locale'>> {
  function typeOf(path: string): FieldType | undefined {
    const field = model?.fieldAt(path);
    return field && valueTypeOf(field);
  }

  function shownTypeOf(path: string): FieldType | undefined {
    const type = inferType(sample.map((item) => readPath(item, path)));
    // Text that was only inferred may hold numbers, which a number in the filter then brings out.
    return type === 'text' ? undefined : type;
  }

  return {
    typeOf,
    filterTypeOf: (path) => typeOf(path) ?? shownTypeOf(path),
    readerOf: (path) => (model?.fieldAt(path)?.compute ? model.computedReader(path) : undefined),
    scaleOf: (path) => model?.fieldAt(path)?.scale,
  };
}
