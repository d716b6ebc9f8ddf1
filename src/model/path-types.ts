import type { Key } from '../base/keys.js';
import type { Model } from './model.js';

/** Any path. An editor offers the names of the record's own fields. */
export type PathHint<T> = NoInfer<keyof T & string> | (string & {});

/**
 * The paths of a model or a record type, and no others: `PathOf<typeof employee>`. What follows a reference, or lies
 * more than four levels down, is not checked.
 *
 * @remarks
 * It does not check what follows a reference, or what lies more than four levels down. Add other names with a union.
 */
export type PathOf<M> = (M extends Model<infer T> ? PathsIn<T> : PathsIn<M>) & string;

/** `Depth` has an entry for each level above, which ends the search in a type that holds itself. */
type PathsIn<T, Depth extends unknown[] = []> = unknown extends T
  ? string
  : { [Name in keyof T & string]-?: Name | `${Name}.${PathsBelow<NonNullable<T[Name]>, [...Depth, Name]>}` }[keyof T &
      string];

/** A reference is known by its value, which is a key of either type. The same test lets untyped values pass. */
type PathsBelow<Value, Depth extends unknown[]> = Key extends Value
  ? string
  : Depth['length'] extends 4
    ? string
    : PathsInside<Value, Depth>;

type PathsInside<Value, Depth extends unknown[]> = Value extends readonly (infer Entry)[]
  ? `${number}` | PathsBelow<Entry, [...Depth, 0]> | `${number}.${PathsBelow<Entry, [...Depth, 0]>}`
  : Value extends Date | Blob | CallableFunction
    ? never
    : Value extends object
      ? PathsIn<Value, Depth>
      : never;
