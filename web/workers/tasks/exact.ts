// TypeScript refuses an extra field only in a literal. This finds one at any depth, spread or not.

type KeyIn<Union> = Union extends object ? keyof Union : never;
type ValueIn<Union, Key> = Union extends object ? Union[Key & keyof Union] : never;

/** The names of the fields that `Given` has and `Known` lacks. */
type Strays<Given, Known> = Given extends Float64Array
  ? never
  : Given extends readonly (infer Item)[]
    ? Strays<Item, ValueIn<Known, number>>
    : Given extends object
      ? { [Key in keyof Given]-?: StraysAt<Key, Given[Key], Known> }[keyof Given]
      : never;

type StraysAt<Key, Value, Known> = Value extends undefined
  ? never
  : Key extends KeyIn<Known>
    ? Strays<Value, ValueIn<Known, Key>>
    : Key;

/** Asks nothing of an input that has only known fields. Any other fails, and its strays are named. */
export type OnlyKnown<Given, Known> = [Strays<Given, Known>] extends [never]
  ? unknown
  : { unknownField: Strays<Given, Known> };
