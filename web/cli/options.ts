// The arguments that every command on data shares, and the spec that they add up to.

import { readFile } from 'node:fs/promises';
import { Command, Option } from 'commander';
import { fileError } from '../api/node-files.ts';
import { inputError, reportOf } from '../common/errors.ts';
import { SEXES, type Sex } from '../data/table.ts';
import type { ModelKind, Spec } from '../engine/spec.ts';
import { parseSpec } from '../engine/spec.ts';
import { DEFAULT_MODEL } from '../models/registry.ts';
import { type ExcessFlags, excessSettings } from './excess-flags.ts';
import { range, type Setting, settings, wholeNumber, yearList } from './flag-values.ts';
import { protectInputs, refuseToOverwrite } from './inputs.ts';

export interface DataFlags {
  spec?: string;
  set?: Setting[];
  population?: string;
  sex?: Sex;
  ages?: [number, number];
  years?: [number, number];
  out?: string;
  quiet?: boolean;
}

export interface FitFlags extends DataFlags {
  excludeYears?: number[];
  excludeCohorts?: number[];
  workers?: number;
}

export interface ModelFlags extends ExcessFlags {
  model?: ModelKind;
  lambda?: Record<string, number>;
  theta?: Record<string, number>;
  forecast?: number;
  level?: number;
  reference?: string;
  referenceSex?: Sex;
}

/** A command that takes files and the flags of `DataFlags`. */
export function dataCommand(name: string): Command {
  return new Command(name)
    .argument('<files...>', 'files, archives or folders; - is standard input')
    .option('--spec <file>', 'the analysis, as a JSON file or as JSON itself; flags override it')
    .option('--set <key=value>', 'any key of the spec, such as model.criterion=aic', settings)
    .option('--population <name>', 'by code or name, where the files hold several')
    .addOption(new Option('--sex <sex>', 'where the files hold several').choices(SEXES))
    .option('--ages <range>', 'such as 50:105, or one age', range)
    .option('--years <range>', 'such as 1950:2020, or one year', range)
    .option('-o, --out <path>', 'write there, not to standard output')
    .option('-q, --quiet', 'print no progress, notes or warnings')
    .hook('preAction', async (command) => {
      const { spec, out } = command.opts<DataFlags>();
      await protectInputs(spec === undefined ? command.args : [...command.args, spec]);
      // Writing checks again. This spares the user the wait.
      if (out !== undefined && out !== '-') await refuseToOverwrite(out);
    });
}

/** A command that takes files and the flags of `FitFlags`. */
export function fittingCommand(name: string): Command {
  return dataCommand(name)
    .option('--exclude-years <list>', 'such as 1918,1939:1945', yearList)
    .option('--exclude-cohorts <list>', 'years of birth, such as 1919:1920', yearList)
    .option('-j, --workers <count>', 'threads (default: one for each core)', wholeNumber(1, 256));
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

async function readSpec(source: string): Promise<unknown> {
  const inline = source.trimStart().startsWith('{');
  const text = inline
    ? source
    : await readFile(source, 'utf8').catch((error: unknown) => {
        throw fileError('read', source, error);
      });
  try {
    // trim() also takes off the byte-order mark that Windows editors add.
    return JSON.parse(text.trim());
  } catch (error) {
    throw inputError(
      `${inline ? 'The spec' : source} is not valid JSON: ${reportOf(error).message}. A spec looks like {"model": {"kind": "shocks"}}.`,
    );
  }
}

function withValue(target: unknown, [key, ...rest]: string[], value: unknown): unknown {
  if (key === undefined) return value;
  const object = isObject(target) ? target : {};
  return { ...object, [key]: withValue(object[key], rest, value) };
}

function settingsOf(flags: FitFlags & ModelFlags): Setting[] {
  const named = (group: 'lambda' | 'theta'): [string, number][] =>
    Object.entries(flags[group] ?? {}).map(([name, value]) => [`model.${group}.${name}`, value]);
  const values: [string, unknown][] = [
    ['select.population', flags.population],
    ['select.sex', flags.sex],
    ['select.ages', flags.ages],
    ['select.years', flags.years],
    ['reference.population', flags.reference],
    ['reference.sex', flags.referenceSex],
    ['exclude.years', flags.excludeYears],
    ['exclude.cohorts', flags.excludeCohorts],
    ['model.kind', flags.model],
    ['forecast.to', flags.forecast],
    ['level', flags.level],
    ...named('lambda'),
    ...named('theta'),
    ...excessSettings(flags),
  ];
  return values
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ({ path: key.split('.'), value }))
    .concat(flags.set ?? []);
}

/** `--spec`, with the other flags laid over it. Flags for a model that it lacks start from `model`. */
export async function uncheckedSpecOf(
  flags: FitFlags & ModelFlags,
  model: object = DEFAULT_MODEL,
): Promise<unknown> {
  const given = flags.spec === undefined ? {} : await readSpec(flags.spec);
  if (!isObject(given)) return given;
  const changes = settingsOf(flags);
  if (!given.model && changes.some(({ path }) => path[0] === 'model')) {
    given.model = model;
  }
  return changes.reduce<unknown>((spec, { path, value }) => withValue(spec, path, value), given);
}

export async function specOf(flags: FitFlags & ModelFlags): Promise<Spec> {
  return parseSpec(await uncheckedSpecOf(flags));
}
