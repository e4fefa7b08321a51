import { inputError } from '../../common/errors.ts';

export interface NumberRule {
  min?: number;
  max?: number;
  integer?: boolean;
}

const LONGEST_RUN = 1000;

function describeRule({ min, max, integer }: NumberRule): string {
  const kind = integer ? 'a whole number' : 'a number';
  if (min !== undefined && max !== undefined) return `${kind} from ${min} to ${max}`;
  if (min !== undefined) return `${kind} of at least ${min}`;
  return max === undefined ? kind : `${kind} of at most ${max}`;
}

/** Reads a typed number. "1,000" is refused, since its comma could mean either thing. */
export function parseNumber(text: string, rule: NumberRule = {}): number {
  const plain = text.trim().replace(/,(?!\d{3}$)/, '.');
  const value = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(plain) ? Number(plain) : Number.NaN;
  const { min = -Infinity, max = Infinity, integer } = rule;
  const wellFormed = integer ? Number.isSafeInteger(value) : Number.isFinite(value);
  if (wellFormed && value >= min && value <= max) return value;
  throw inputError(`Enter ${describeRule(rule)}.`);
}

/** Splits a typed list at commas, semicolons and spaces, but not at spaces round a dash. */
export function listItems(text: string): string[] {
  return text
    .replace(/\s*([-–:=])\s*/g, '$1')
    .split(/[\s,;]+/)
    .filter(Boolean);
}

/** Reads "1918" or "1939-1945" as its two ends. */
export function parseRun(text: string): [number, number] {
  const match = /^(\d{1,4})(?:[-–](\d{1,4}))?$/.exec(text);
  const [from, to] = [Number(match?.[1]), Number(match?.[2] ?? match?.[1])];
  if (from <= to && to - from <= LONGEST_RUN) return [from, to];
  throw inputError(`"${text}" is neither a whole number nor a range such as 1939-1945.`);
}

export function formatRun([from, to]: readonly [number, number]): string {
  return from === to ? String(from) : `${from}-${to}`;
}

/** Reads "1918, 1939-1945" as a sorted list without repeats. */
export function parseList(text: string): number[] {
  const values = listItems(text)
    .map(parseRun)
    .flatMap(([from, to]) => Array.from({ length: to - from + 1 }, (_, step) => from + step));
  return [...new Set(values)].sort((a, b) => a - b);
}

export function formatList(values: readonly number[]): string {
  const runs: [number, number][] = [];
  for (const value of [...new Set(values)].sort((a, b) => a - b)) {
    const last = runs.at(-1);
    if (last?.[1] === value - 1) last[1] = value;
    else runs.push([value, value]);
  }
  return runs.map(formatRun).join(', ');
}

/** A few significant figures, with an exponent only for the very large and the very small. */
export function formatSignificant(value: number, figures = 3): string {
  const size = Math.abs(value);
  if (size !== 0 && (size >= 1e6 || size < 1e-4)) return value.toExponential(1).replace('+', '');
  return String(Number(value.toPrecision(figures)));
}
