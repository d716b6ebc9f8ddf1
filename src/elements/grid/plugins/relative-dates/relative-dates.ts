import { readPath } from '../../../../base/paths.js';
import { inferType } from '../../../../data/query/infer-type.js';
import { withFixedDates } from '../../../../data/query/relative-dates.js';
import type { BuiltInPlugin } from '../../contract/context.js';
import { resolveDatesWith } from '../../results/query.js';

/** A timer stands still while a computer sleeps, so one that is set for midnight could be hours late. */
const CHECK_EVERY_MS = 60_000;

resolveDatesWith(({ columnSet, records, locale }, filter) =>
  withFixedDates(filter, {
    locale,
    typeOf: (path) =>
      columnSet.at(path)?.type ??
      records.model?.fieldAt(path)?.type ??
      inferType(records.sample.map((item) => readPath(item, path))),
  }),
);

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
