// An option is its schema and what a person needs to know of it. Validation, the settings panel
// and the command line's help all follow from that.
import * as z from 'zod';
import type { Table } from '../data/table.ts';

export interface OptionContext {
  table?: Table;
  /** The value that the user gave for a key such as "model.scaling", if any. */
  given(key: string): unknown;
}

export interface About {
  label: string;
  help: string;
  /** What holds where the spec is silent, if that is a constant. */
  fallback?: unknown;
  /** Otherwise a word for it, such as "estimated". */
  placeholder?: string;
  /** Shown without unfolding the expert settings. */
  main?: boolean;
  /** Whether it has any effect just now. */
  applies?(context: OptionContext): boolean;
  /** The labels of its choices, by value. */
  names?: Record<string, string>;
  /** Where a number or a list may stand in place of a named choice. `name` labels that choice. */
  custom?: About & { name: string /** The list is of [from, to] pairs. */; runs?: boolean };
  /** A number that is searched for unless given: the range of its slider, and a step in decades. */
  track?: { min: number; max: number; step?: number };
  /** A share that people read in per cent. */
  percent?: boolean;
  /** Estimates that are copied from a fit, not typed. */
  held?: boolean;
  /** The keys that make way when this one is given. */
  replaces?: string[];
}

export interface Option extends About {
  /** Dotted, such as "model.lambda.age". */
  key: string;
  schema: z.ZodType;
}

const described = new WeakMap<z.ZodType, About>();

export function option<Schema extends z.ZodType>(
  schema: Schema,
  about: About,
): z.ZodOptional<Schema> {
  const optional = schema.optional();
  described.set(optional, about);
  return optional;
}

/** A choice among named values. The first is the default. */
export function choice<Name extends string>(
  names: Record<Name, string>,
  about: About,
): z.ZodOptional<z.ZodEnum<{ [Key in Name]: Key }>> {
  const values = Object.keys(names) as Name[];
  return option(z.enum(values), { fallback: values[0], names, ...about });
}

/** Options under one key, such as `lambda`. */
export function group<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodOptional<z.ZodObject<Shape, z.core.$strict>> {
  return z.strictObject(shape).optional();
}

/** The options of an object whose own key is `prefix`, in order, with groups opened out. */
export function optionsIn(shape: z.ZodRawShape, prefix?: string): Option[] {
  return Object.entries(shape).flatMap(([name, field]): Option[] => {
    if (!(field instanceof z.ZodOptional)) return [];
    const key = prefix ? `${prefix}.${name}` : name;
    const [about, schema] = [described.get(field), field.unwrap() as z.ZodType];
    if (about) return [{ ...about, key, schema }];
    return schema instanceof z.ZodObject ? optionsIn(schema.shape, key) : [];
  });
}

export const hasAges = ({ table }: OptionContext): boolean => table?.ages.length !== 1;
export const hasYears = ({ table }: OptionContext): boolean => table?.years.length !== 1;
