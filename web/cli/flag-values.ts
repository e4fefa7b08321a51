// Parsers for the values of flags. Each refusal says what would work.
import { InvalidArgumentError } from 'commander';

/** A list such as 1:99999999 is a slip, and should not fill the memory. */
const LONGEST_RUN = 1000;

const RANGE = /^(\d+)(?:\s*[:\-–]\s*(\d+))?$/;

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (/^\d+$/.test(text) && value >= min && value <= max) return value;
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}

export function number(text: string): number {
  const value = Number(text);
  if (text.trim() !== '' && Number.isFinite(value)) return value;
  throw new InvalidArgumentError('Give a number.');
}

/** 50:105, 50-105, or 65 for 65:65. */
export function range(text: string): [from: number, to: number] {
  const [, from, to = from] = RANGE.exec(text.trim()) ?? [];
  if (from !== undefined && Number(from) <= Number(to)) return [Number(from), Number(to)];
  throw new InvalidArgumentError('Give one value or a range from low to high, such as 50:105.');
}

/** 1918,1939:1945. A repeated flag adds to the list. */
export function yearList(text: string, earlier: number[] = []): number[] {
  const years = text.split(',').flatMap((part) => {
    const [from, to] = RANGE.test(part.trim()) ? range(part) : [0, Number.POSITIVE_INFINITY];
    if (to - from < LONGEST_RUN) return Array.from({ length: to - from + 1 }, (_, k) => from + k);
    throw new InvalidArgumentError('Give years and ranges, such as 1918,1939:1945.');
  });
  return [...earlier, ...years];
}

/** 0,65 */
export function ageList(text: string): number[] {
  if (/^\s*\d+\s*(,\s*\d+\s*)*$/.test(text)) return [...new Set(text.split(',').map(Number))];
  throw new InvalidArgumentError('Give ages with commas between, such as 0,65.');
}

/** age=10,year=300. A repeated flag adds to them. */
export function namedNumbers(
  text: string,
  earlier: Record<string, number> = {},
): Record<string, number> {
  const entries = text.split(',').map((part) => {
    const [, name, value] = /^\s*([a-z]+)\s*=(.+)$/i.exec(part) ?? [];
    if (name) return [name, number(value)];
    throw new InvalidArgumentError('Give names and values, such as age=10,year=300.');
  });
  return { ...earlier, ...Object.fromEntries(entries) };
}

export interface Setting {
  path: string[];
  value: unknown;
}

function jsonOrText(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** model.basis.age.segments=20. The value is JSON, or else plain text. */
export function settings(text: string, earlier: Setting[] = []): Setting[] {
  const [, key, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (key) return [...earlier, { path: key.split('.'), value: jsonOrText(value) }];
  throw new InvalidArgumentError('Give a key and its value, such as model.criterion=aic.');
}
