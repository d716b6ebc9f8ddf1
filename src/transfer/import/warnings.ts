import { rightsOf } from '../../data/sources/rights.js';
import { describeError } from '../../i18n/describe-error.js';
import { fieldLabel } from '../../i18n/labels.js';
import { t } from '../../i18n/translate.js';
import { isWritable } from './columns.js';
import { messages } from './messages.js';
import type { PlannedRow } from './planned-row.js';
import type { PlanInput, Planner } from './planner.js';
import type { ImportWarning } from './types.js';

/** The labels of the required fields that nothing gives a value. */
function missingColumns({ source, model, fields, options }: PlanInput): string[] {
  const given = { ...model.defaults(), ...options.values } as Record<string, unknown>;
  return Object.values(model.fields)
    .filter(({ name }) => !rightsOf(source).excludes(name, 'create'))
    .filter((field) => field.required && isWritable(field) && given[field.name] == null && !fields.includes(field))
    .map(({ name }) => fieldLabel(model, name, options.locale));
}

/** The headers of the columns that match no field, and that nobody chose to leave out. */
function ignoredColumns({ table, fields, stampColumn, options }: PlanInput): string[] {
  return table.columns
    .filter(({ header }, at) => !fields[at] && at !== stampColumn && !Object.hasOwn(options.columns ?? {}, header))
    .map(({ header }) => header);
}

export function warningsOf(input: PlanInput, { rows, mode, searchFailure }: Planner): ImportWarning[] {
  const countOf = (test: (row: PlannedRow) => unknown): number => rows.filter(test).length;
  const addsRows = mode === 'add' || (mode === 'both' && rows.some(({ current, stamp }) => !current && !stamp));
  const missing = addsRows ? missingColumns(input) : [];
  const ignored = ignoredColumns(input);
  const found: [code: string, count: number, key: string][] = [
    ['missingColumn', missing.length, messages.unmapped],
    ['existing', countOf((row) => row.isDuplicate && row.status !== 'refused'), messages.existing],
    ['unchecked', searchFailure ? countOf((row) => row.status === 'new') : 0, messages.unchecked],
    ['conflict', countOf((row) => row.isConflict), messages.conflicts],
    ['unstamped', countOf((row) => row.isUnguarded && row.status === 'changed'), messages.unstamped],
    ['ignoredColumn', ignored.length, messages.ignored],
  ];
  const reason = searchFailure && describeError(searchFailure, input.options.locale);
  const params = { fields: missing.join(', '), columns: ignored.join(', '), reason };
  return found
    .filter(([, count]) => count > 0)
    .map(([code, count, key]) => ({ code, count, message: t(key, { ...params, count }, input.options.locale) }));
}
