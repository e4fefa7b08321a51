// Gives many tables the default analysis, and keeps a digest of each.
import { inputError, reportOf } from '../common/errors.ts';
import { mapInLanes } from '../common/lanes.ts';
import { type Population, type PopulationEntry, sexesOf } from '../data/population.ts';
import { rangesOf, selectTable } from '../data/select.ts';
import type { Selection } from '../data/selection.ts';
import type { Sex } from '../data/table.ts';
import { newSpec } from '../engine/defaults.ts';
import { fitModel, resultOf } from '../engine/fit.ts';
import type { Spec } from '../engine/spec.ts';
import type { Pool } from '../workers/pool.ts';
import { atlasRefusal, type Digest, digestOf, type Span } from './digest.ts';

export type Ranges = Pick<Selection, 'ages' | 'years'>;

export interface Subject extends PopulationEntry {
  sex?: Sex;
}

/** `asked` is the spec before any search, with which the explorer opens it. */
export type Outcome = { digest: Digest; asked: Spec } | { problem: string };

export interface Survey {
  subjects: Subject[];
  /** Each population gets as much of them as it covers. */
  ranges: Ranges;
  load(id: string): Promise<Population>;
  onOutcome(subject: Subject, outcome: Outcome): void;
  signal?: AbortSignal;
}

/** A range that misses the population altogether is left as it is, to be refused in due course. */
function clipped(wanted: Span | undefined, [low, high]: Span): Span | undefined {
  if (!wanted || wanted[0] > high || wanted[1] < low) return wanted;
  return [Math.max(wanted[0], low), Math.min(wanted[1], high)];
}

async function outcomeOf(pool: Pool, { id, sex }: Subject, survey: Survey): Promise<Outcome> {
  const { ranges, load, signal } = survey;
  const population = await load(id);
  const refusal = atlasRefusal(population);
  if (refusal) throw inputError(refusal);
  const covered = rangesOf(population);
  const select = {
    population: id,
    sex: sexesOf(population).length > 0 ? sex : undefined,
    ages: clipped(ranges.ages, covered.ages),
    years: clipped(ranges.years, covered.years),
  };
  const asked = newSpec(population, { select });
  const table = selectTable(population, asked.select);
  // The forecast waits until someone asks for it, or it would queue behind other tables' searches.
  const fit = await fitModel(pool, table, asked, { signal });
  const past = { ...asked, forecast: undefined };
  const single = asked.singleAges
    ? (await resultOf(pool, table, past, fit, { signal })).single
    : undefined;
  return { digest: digestOf(id, { spec: asked, table, fit }, single), asked };
}

/** A table that fails has a problem for its outcome, and the others go on. */
export async function runSurvey(pool: Pool, survey: Survey): Promise<void> {
  const { subjects, signal, onOutcome } = survey;
  // One lane more than there are workers keeps them busy while the next files are read.
  await mapInLanes(subjects.values(), pool.size + 1, async (subject) => {
    if (signal?.aborted) return;
    const outcome = await outcomeOf(pool, subject, survey).catch(
      (error): Outcome => ({ problem: reportOf(error).message }),
    );
    if (!signal?.aborted) onOutcome(subject, outcome);
  });
}
