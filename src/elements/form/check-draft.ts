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
  isSkipped: (path: string, value: unknown) => boolean;
}

/** The rules that a form's record breaks, or each of its records. */
export async function checkDraft(draft: unknown, { model, rules, stored, isSkipped }: DraftCheck): Promise<Finding[]> {
  async function checkRecord(record: unknown, earlier: unknown, prefix: string): Promise<Finding[]> {
    const skip = ({ name }: Field): boolean => isSkipped(joinPath(prefix, name), readPath(record, name));
    const findings = model
      ? Object.entries(await validateRecord(model, record, { rules, skip, earlier }))
      : await runRecordRules(rules, record);
    return findings.map(([path, error]) => [joinPath(prefix, path), error]);
  }

  if (!Array.isArray(draft)) return checkRecord(draft, stored, '');
  const pairs = hasConditions(model) ? pairRows(model!, draft, stored) : [];
  return (await Promise.all(draft.map((row, index) => checkRecord(row, pairs[index], `${index}`)))).flat();
}
