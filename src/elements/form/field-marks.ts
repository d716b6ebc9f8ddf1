import type { FieldErrors } from '../../base/errors.js';

/** Says where a path is after an edit, or that it is gone. */
export type PathMove = (path: string) => string | undefined;

export function movedEntries<Value>(entries: Iterable<[string, Value]>, move: PathMove): [string, Value][] {
  return [...entries].flatMap(([path, value]): [string, Value][] => {
    const moved = move(path);
    return moved === undefined ? [] : [[moved, value]];
  });
}

const movedErrors = (errors: FieldErrors, move: PathMove): FieldErrors =>
  Object.fromEntries(movedEntries(Object.entries(errors), move));

const movedPaths = (paths: Set<string>, move: PathMove): Set<string> =>
  new Set([...paths].flatMap((path) => move(path) ?? []));

/** What a form knows about its fields beside their values. It is kept by path, and follows rows that move. */
export class FieldMarks {
  /** The errors of the last check. */
  found: FieldErrors = {};
  /** The errors from outside. */
  refused: FieldErrors = {};
  visited = new Set<string>();
  unreadable = new Set<string>();
  addedRows = new Set<string>();

  /** The errors of the last check in the fields that were visited. */
  get due(): FieldErrors {
    return Object.fromEntries(Object.entries(this.found).filter(([path]) => this.visited.has(path)));
  }

  /** Text that cannot be read is an edit, and so outlasts this. */
  forgetChecks(): void {
    this.found = {};
    this.refused = {};
    this.visited.clear();
    this.addedRows.clear();
  }

  moveErrors(move: PathMove): void {
    this.found = movedErrors(this.found, move);
    this.refused = movedErrors(this.refused, move);
  }

  moveFields(move: PathMove): void {
    this.visited = movedPaths(this.visited, move);
    this.unreadable = movedPaths(this.unreadable, move);
    this.addedRows = movedPaths(this.addedRows, move);
  }
}
