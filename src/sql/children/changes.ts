// What has to be written to turn one owner's stored lines into those that were given.
import { CrosshatchError } from '../../base/errors.js';
import type { Step } from '../../data/sources/batch-plan.js';
import { holdsExpected } from '../../data/sources/expected.js';
import { markUntouched } from '../../data/sources/untouched.js';
import type { Values } from '../../data/sources/writes.js';
import { isBlank, isBlankIn } from '../../model/built-in-rules.js';
import type { LineLayout } from './layout.js';

/** `at` is the line's place in the list that was given. A deleted line has none. */
export type LineStep = Omit<Step, 'index'> & { at?: number };

export interface Lines {
  /** The fields that hold the owner's key, with their values. */
  owner: Values;
  /** Missing if the owner is new. */
  stored?: Values[];
  given: Values[];
}

/** A line was changed or deleted after it was read. */
export class StaleLine extends CrosshatchError {
  constructor() {
    super('conflict', 'A row was changed by someone else.');
  }
}

function identityOf({ identityFields }: LineLayout, line: Values): string | undefined {
  const parts = identityFields.map((name) => line[name]);
  return parts.some(isBlank) ? undefined : JSON.stringify(parts.map(String));
}

function refuseDuplicate({ field, identityFields }: LineLayout, at: number): never {
  const row = `${field.name}.${at}`;
  const paths = identityFields.length ? identityFields.map((name) => `${row}.${name}`) : [row];
  const fields = Object.fromEntries(paths.map((path) => [path, { code: 'unique' }]));
  throw new CrosshatchError('invalid', `Row ${at + 1} of "${field.name}" has the key of an earlier row.`, { fields });
}

/** The members of a line that its writer may set. */
function writable({ field, ownerFields, positionField }: LineLayout, line: Values): [string, unknown][] {
  return Object.values(field.target!.fields).flatMap((member) => {
    const { name, generated, compute, readOnly } = member;
    const isSourcesOwn = generated || compute || name === positionField || ownerFields.includes(name);
    const value = isBlankIn(member, line[name]) ? null : line[name];
    const isLeftOut = line[name] === undefined || (readOnly && value === null);
    return isSourcesOwn || isLeftOut ? [] : [[name, value]];
  });
}

/** The stored line that each given one stands for. */
function match(layout: LineLayout, { stored, given }: Lines): (Values | undefined)[] {
  const { model, identityFields } = layout;
  const isGenerated = identityFields.some((name) => model.fields[name].generated);
  // The copy of a record still has the keys of the original's lines.
  if (isGenerated && !stored) return [];
  const byIdentity = new Map(stored?.map((line) => [identityOf(layout, line), line]));
  const seen = new Set<string>();
  return given.map((line, at) => {
    const identity = identityOf(layout, line);
    if (identity === undefined) return undefined;
    if (seen.has(identity)) refuseDuplicate(layout, at);
    seen.add(identity);
    const current = byIdentity.get(identity);
    const version = model.version && line[model.version];
    const isStale = current ? !isBlank(version) && version !== current[model.version!] : isGenerated;
    if (isStale) throw new StaleLine();
    return current;
  });
}

/** A line keeps its position while that is in order. If positions are unique, the others take ones that are free. */
function positionsOf(
  name: string,
  { stored = [], given }: Lines,
  matches: (Values | undefined)[],
  areUnique: boolean,
): number[] {
  const floor = areUnique ? stored.reduce((highest, line) => Math.max(highest, Number(line[name])), 0) : 0;
  let last: number | undefined;
  return given.map((_, at) => {
    const held = matches[at]?.[name] as number | null | undefined;
    last = held != null && held > (last ?? -Infinity) ? held : Math.max(last ?? 0, floor) + 1;
    return last;
  });
}

export function changesOf(layout: LineLayout, lines: Lines, hasUniquePositions = false): LineStep[] {
  const { model, field, positionField } = layout;
  const matches = match(layout, lines);
  const positions = positionField && positionsOf(positionField, lines, matches, hasUniquePositions);
  const addressOf = (line: Values): Pick<Step, 'key' | 'version'> => ({
    key: model.keyOf(line),
    version: model.version ? (line[model.version] as number) : undefined,
  });

  const kept = new Set(matches);
  const removed = (lines.stored ?? []).filter((line) => !kept.has(line));
  const steps = removed.map((line): LineStep => ({ op: 'delete', ...addressOf(line) }));
  for (const [at, line] of lines.given.entries()) {
    const current = matches[at];
    const members = writable(layout, line);
    if (positions) members.push([positionField, positions[at]]);
    if (!current) {
      const defaults = writable(layout, field.target!.defaults()).filter(([, value]) => value !== null);
      const values = { ...Object.fromEntries([...defaults, ...members]), ...lines.owner };
      steps.push({ op: 'create', at, values: markUntouched(model, values) });
      continue;
    }
    const changed = members.filter(([name, value]) => !holdsExpected(model, current, { [name]: value }));
    if (changed.length)
      steps.push({ op: 'update', at, ...addressOf(current), current, values: Object.fromEntries(changed) });
  }
  return steps;
}
