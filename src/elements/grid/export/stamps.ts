import { CrosshatchError } from '../../../base/errors.js';
import { t } from '../../../i18n/translate.js';
import type { Field, Model } from '../../../model/model.js';
import type { ExportFormat } from '../../../transfer/export.js';
import { isWritable } from '../../../transfer/import/columns.js';
import { messages } from '../../../transfer/import/messages.js';
import { writeStamp } from '../../../transfer/import/stamp.js';
import { cellWriter, type OutputColumn } from '../../../transfer/table/output.js';
import type { Column } from '../columns/column.js';
import type { Line } from './lines.js';

/** A column that shows something of a referenced record can be imported as that reference. */
function fieldOf(model: Model<unknown>, { path }: Column): Field | undefined {
  const root = model.fields[path.split('.')[0]];
  return root && isWritable(root) && (root.name === path || root.type === 'reference') ? root : undefined;
}

/** The last column of a stamped export. */
export function stampColumn(
  model: Model<unknown> | null | undefined,
  columns: readonly Column[],
  outputs: readonly OutputColumn<Line>[],
  format: ExportFormat,
  locale: string,
): OutputColumn<Line> {
  if (!model)
    throw new CrosshatchError('unsupported', 'A stamped export needs a model. Give one to the grid or its source.');
  const stamped = columns.flatMap((column, at) => {
    const field = fieldOf(model, column);
    return field ? [{ field, cellOf: cellWriter(outputs[at], locale) }] : [];
  });
  const value = (line: Line): string => {
    const cells = stamped.map(({ field, cellOf }) => {
      const { kind, text } = cellOf(line);
      // A title is text to an import, also where it is a number to the spreadsheet.
      return { field, text: kind === 'text' || (field.type === 'reference' && kind !== 'empty') ? text : undefined };
    });
    return writeStamp(model, line.item, cells, format);
  };
  return { header: t(messages.stampColumn, {}, locale), type: 'text', value };
}
