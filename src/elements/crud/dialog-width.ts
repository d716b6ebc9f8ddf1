import { clamp } from '../../base/values.js';
import { defaultEntries, flatten } from '../form/entries.js';
import type { XForm } from '../form/index.js';

/** In `rem`. */
const USUAL_WIDTH = 38;
const MOST_WIDTH = 72;
const COLUMN_WIDTH = 7.5;
/** The dialog's padding, and the buttons of a row. */
const FRAME_WIDTH = 10;

/** The width of a dialog, in `rem`, in which a form's lists are tables rather than cards. */
export function fittingWidth({ model, fields }: XForm): number {
  if (!model) return USUAL_WIDTH;
  const columnCounts = flatten(fields ?? defaultEntries(model)).map((entry) => {
    const field = model.fieldAt(entry.path);
    return field?.type === 'list' ? flatten(entry.fields ?? defaultEntries(field.target!)).length : 0;
  });
  return clamp(FRAME_WIDTH + COLUMN_WIDTH * Math.max(0, ...columnCounts), USUAL_WIDTH, MOST_WIDTH);
}
