import type { BuiltInPlugin } from '../../contract/context.js';
import '../../shared/fixed-dates.js';

/** A timer stands still while a computer sleeps, so one that is set for midnight could be hours late. */
const CHECK_EVERY_MS = 60_000;

/** Has the query read again when the day changes. */
export const plugin: BuiltInPlugin = (grid) => {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const watch = (day: string): void => {
    timer = undefined;
    if (!grid.element.isConnected) return;
    if (day === new Date().toDateString()) timer = setTimeout(() => watch(day), CHECK_EVERY_MS);
    else grid.requestUpdate();
  };
  return {
    update() {
      if (timer === undefined) watch(new Date().toDateString());
    },
    destroy: () => clearTimeout(timer),
  };
};
