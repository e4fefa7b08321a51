import * as z from 'zod';
import { inputError } from './errors.ts';

// Zod would otherwise probe for eval, which the page's Content-Security-Policy forbids.
z.config({ jitless: true });

type Path = readonly PropertyKey[];

function valueAt(input: unknown, path: Path): unknown {
  return path.reduce<unknown>((at, key) => (at as Record<PropertyKey, unknown>)?.[key], input);
}

/** The keys that `schema` accepts in the object at `path` of `input`. */
function keysAt(schema: z.core.$ZodType | undefined, input: unknown, path: Path): string[] {
  const [key, ...rest] = path;
  if (schema instanceof z.ZodOptional) return keysAt(schema.unwrap(), input, path);
  if (schema instanceof z.ZodUnion) {
    const kind = valueAt(input, ['kind']);
    const chosen = schema.options.find(
      (option) => option instanceof z.ZodObject && option.shape.kind?.safeParse(kind).success,
    );
    return keysAt(chosen, input, path);
  }
  if (schema instanceof z.ZodArray) return keysAt(schema.element, valueAt(input, [key]), rest);
  if (schema instanceof z.ZodRecord) return keysAt(schema.valueType, valueAt(input, [key]), rest);
  if (!(schema instanceof z.ZodObject)) return [];
  if (key === undefined) return Object.keys(schema.shape);
  return keysAt(schema.shape[String(key)], valueAt(input, [key]), rest);
}

function ruleOf(issue: z.core.$ZodIssue): string {
  const oneOf = (values: readonly unknown[]): string =>
    `must be one of ${values.map((value) => JSON.stringify(value)).join(', ')}`;
  if (issue.message.startsWith('must ')) return issue.message;
  switch (issue.code) {
    case 'invalid_value':
      return oneOf(issue.values);
    case 'invalid_type': {
      const names: Record<string, string> = {
        int: 'a whole number',
        boolean: 'true or false',
        tuple: 'a pair such as [50, 90]',
        array: 'a list',
        object: 'an object',
        record: 'an object',
      };
      return `must be ${names[issue.expected] ?? `a ${issue.expected}`}`;
    }
    case 'too_small':
      if (issue.origin === 'array') return `must have at least ${issue.minimum} values`;
      return `must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}`;
    case 'too_big':
      if (issue.origin === 'array') return `must have at most ${issue.maximum} values`;
      return `must be ${issue.inclusive ? 'at most' : 'below'} ${issue.maximum}`;
    case 'invalid_key':
      return 'must be keyed by year';
    case 'invalid_union':
      return 'options' in issue && issue.options ? oneOf(issue.options) : 'has the wrong form';
    default:
      return `is not allowed (${issue.message})`;
  }
}

/** Parses `input`, or throws an input error that names each bad key, its value and the rule. */
export function validate<Schema extends z.ZodType>(
  schema: Schema,
  input: unknown,
  subject: string,
): z.infer<Schema> {
  const parsed = schema.safeParse(input);
  if (parsed.success) return parsed.data;
  const sentences = parsed.error.issues.slice(0, 5).map((issue) => {
    const place = issue.path.length
      ? `${issue.path.join('.')} in the ${subject}`
      : `the ${subject}`;
    if (issue.code === 'unrecognized_keys') {
      const unknown = issue.keys.map((key) => JSON.stringify(key)).join(', ');
      const known = keysAt(schema, input, issue.path).join(', ');
      return `Unknown key ${unknown} under ${place}. The keys allowed there are: ${known}.`;
    }
    const value = JSON.stringify(valueAt(input, issue.path))?.slice(0, 60) ?? 'missing';
    return `The value of ${place} is ${value}, but it ${ruleOf(issue)}.`;
  });
  throw inputError(sentences.join('\n'));
}
