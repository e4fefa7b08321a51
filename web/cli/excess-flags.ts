// The flags for the spec's `excess`.
import { type Command, Option } from 'commander';
import { BASELINE_KINDS, type BaselineKind } from '../engine/excess/spec.ts';
import { ageList, namedNumbers } from './flag-values.ts';

export interface ExcessFlags {
  excess?: [from: number, to: number];
  excessAges?: [from: number, to: number];
  groups?: number[];
  baseline?: BaselineKind;
  windows?: Record<string, number>;
}

/** How excess deaths are counted. Each command has its own flags for the years and the ages. */
export function withExcessFlags(command: Command): Command {
  return command
    .option('--groups <ages>', 'of excess deaths, by first age (default: 0,15,65,75,85)', ageList)
    .addOption(
      new Option('--baseline <name>', 'of excess deaths (default: forecast)').choices(
        BASELINE_KINDS,
      ),
    )
    .option('--windows <years>', 'of the baselines, such as line=7,rates=5', namedNumbers);
}

export function excessSettings(flags: ExcessFlags): [key: string, value: unknown][] {
  return [
    ['excess.after', flags.excess && flags.excess[0] - 1],
    ['excess.to', flags.excess?.[1]],
    ['excess.ages', flags.excessAges],
    ['excess.groups', flags.groups],
    ['excess.baseline', flags.baseline],
    ...Object.entries(flags.windows ?? {}).map(([name, years]): [string, number] => [
      `excess.windows.${name}`,
      years,
    ]),
  ];
}
