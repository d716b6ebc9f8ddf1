import { readPath } from '../../base/paths.js';
import { hasConditions } from '../../model/conditions.js';
import { joinPath, runRecordRules, type Finding } from '../../model/custom-rules.js';
import type { Field, Model, RecordRule } from '../../model/model.js';
import { pairRows } from '../../model/row-pairs.js';
import { validateRecord } from '../../model/validate.js';

interface DraftCheck {
  model?: Model<unknown>;
  rules: readonly RecordRule<never>[];
  /** What the draft is a change of, unless it is new. */
  stored: unknown;
  /** Whether what `stored` got wrong must be mended too. */
  strict: boolean;
  isSkipped: (path: string, value: unknown) => boolean;
}

/** The rules that a form's record breaks, or each of its records. */
export async function checkDraft(draft: unknown, check: DraftCheck): Promise<Finding[]> {
  const { model, rules, stored, strict, isSkipped } = check;

  async function checkRecord(record: unknown, earlier: unknown, prefix: string): Promise<Finding[]> {
    const skip = ({ name }: Field): boolean => isSkipped(joinPath(prefix, name), readPath(record, name));
    const findings = model
      ? Object.entries(await validateRecord(model, record, { rules, skip, earlier, strict }))
      : await runRecordRules(rules, record);
    return findings.map(([path, error]) => [joinPath(prefix, path), error]);
  }

  if (!Array.isArray(draft)) return checkRecord(draft, stored, '');
  const pairs = hasConditions(model) || (model && !strict) ? pairRows(model!, draft, stored) : [];
  return (await Promise.all(draft.map((row, index) => checkRecord(row, pairs[index], `${index}`)))).flat();
}
