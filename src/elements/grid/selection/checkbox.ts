import type { GridColumn } from '../columns/options.js';
import { widget, type Widget } from '../contract/decorations.js';

export const CHECKBOX_COLUMN = { key: 'x-selection', width: 40, frozen: true, align: 'center' } satisfies GridColumn;

/** How much of some rows is selected. */
export type Coverage = 'all' | 'some' | 'none';

function createCheckbox(): HTMLInputElement {
  const checkbox = Object.assign(document.createElement('input'), {
    type: 'checkbox',
    tabIndex: -1,
    className: 'checkbox',
  });
  checkbox.part.value = 'checkbox';
  return checkbox;
}

export function checkboxWidget(coverage: Coverage, label: string, disabled: boolean): Widget {
  return widget(createCheckbox, (checkbox) => {
    checkbox.checked = coverage === 'all';
    checkbox.indeterminate = coverage === 'some';
    checkbox.disabled = disabled;
    checkbox.ariaLabel = label;
  });
}
