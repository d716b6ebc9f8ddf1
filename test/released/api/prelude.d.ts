// What the checks of `checks.ts` are written in.

declare function some<Type>(): Type;
declare function fits<Target>(value: Target): void;
/** Compiles only if `Paths` is empty, and else names them. */
declare function lost<Paths extends never>(): Paths;

/** A choice among fixed words may gain words, so reading one promises only some text. */
type Grown<Type> = Type extends string ? string : Type;
/** The fixed words of a type, none of which may go. */
type Words<Type> = Type extends string ? (string extends Type ? never : Type) : never;

/** The parameters of a setter or a constructor, as the record writes them. */
type Taken<Member> = Parameters<Extract<Member, (...given: never) => void>>;

type IsSame<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type IsAmong<Was, Now> = Now extends unknown ? IsSame<Was, Now> : never;
type KeyOf<Now> = Now extends unknown ? keyof Now : never;
type At<Now, Key> = Now extends unknown ? Now[Key & keyof Now] : never;
type ItemOf<Now> = Now extends readonly (infer Item)[] ? Item : never;
type ResultOf<Now> = Now extends (...given: never) => infer Result ? Result : never;
type ArgumentsOf<Now> = Now extends (...given: infer Given) => unknown ? Given : never;

/**
 * The paths of the members and parameters that `Was` has and `Now` lacks. Assignment does not notice that an optional
 * one has gone.
 */
type Lost<Was, Now, Path extends string = '', Depth extends 0[] = []> = Depth['length'] extends 7
  ? never
  : unknown extends Now
    ? never
    : Was extends object
      ? true extends IsAmong<Was, Now>
        ? never
        : LostInside<Was, Now, Path, [...Depth, 0]>
      : never;

type LostInside<Was, Now, Path extends string, Depth extends 0[]> = Was extends (...given: infer Given) => infer Result
  ? LostArguments<Given, ArgumentsOf<Now>, Path, Depth> | Lost<Result, ResultOf<Now>, `${Path}()`, Depth>
  : Was extends readonly (infer Item)[]
    ? Lost<Item, ItemOf<Now>, `${Path}[]`, Depth>
    : Was extends PromiseLike<unknown>
      ? Lost<Awaited<Was>, Awaited<Now>, Path, Depth>
      : LostKeys<Was, Now, Exclude<keyof Was, `${string}=`>, `${Path}.`, Depth>;

type LostArguments<Was, Now, Path extends string, Depth extends 0[]> =
  number extends At<Now, 'length'> ? never : LostKeys<Was, Now, keyof Was & `${number}`, `${Path} parameter `, Depth>;

type LostKeys<Was, Now, Key extends keyof Was, Path extends string, Depth extends 0[]> = Key extends string
  ? Key extends KeyOf<Now>
    ? Lost<Was[Key], At<Now, Key>, `${Path}${Key}`, Depth>
    : `${Path}${Key}`
  : never;
