// A small table against a reference: the reference gets the default analysis, its fitted log rates
// are an offset, and the spec's model smooths only the difference.

import { inputError, LexiscopeError } from '../../common/errors.ts';
import { sentencesOf, warningKind } from '../../common/warning.ts';
import type { Population } from '../../data/population.ts';
import { selectTable } from '../../data/select.ts';
import type { Selection } from '../../data/selection.ts';
import type { Grid, Table } from '../../data/table.ts';
import type { ModelJob } from '../../models/job.ts';
import { modelOf } from '../../models/registry.ts';
import { coreWarning } from '../../workers/core-warnings.ts';
import { type Analysis, type Fit, plainTable } from '../analysis.ts';
import { newSpec } from '../defaults.ts';
import { flatten } from '../flatten.ts';
import { warningsIn } from '../result.ts';
import type { ModelSpec, Spec } from '../spec.ts';
import { actualOverExpected } from './experience.ts';
import { LEVEL, offsetTable } from './offset.ts';
import { combined, regrouped } from './regroup.ts';
import { referenceSelection } from './select.ts';
import { inReference } from './types.ts';

type Fitter = (table: Table, spec: Spec) => Promise<Fit>;

const FITS_KEPT = 4;
/** A straight line is a surprise in death rates, and the usual thing in a ratio. */
const STRAIGHT = [coreWarning('straight'), coreWarning('plane')];
/** So that another model for the difference does not fit the reference again. */
const referenceFits = new WeakMap<Population, Map<string, Analysis>>();

/** Says whose fault it is, since the user's own table is not at fault. */
export function blameReference(name: string): (error: unknown) => never {
  return (error) => {
    if (!(error instanceof LexiscopeError) || error.kind === 'cancelled') throw error;
    throw new LexiscopeError(error.kind, `In the reference, ${name}: ${error.message}`);
  };
}

async function referenceFit(from: Population, select: Selection, fit: Fitter): Promise<Analysis> {
  const key = JSON.stringify(select);
  const known = referenceFits.get(from)?.get(key);
  if (known) return known;
  const spec = { ...newSpec(from, { select }), forecast: undefined };
  const table = selectTable(from, select);
  const analysis = { spec, table, fit: await fit(table, spec).catch(blameReference(from.name)) };
  const earlier = [...(referenceFits.get(from) ?? [])].slice(1 - FITS_KEPT);
  referenceFits.set(from, new Map([...earlier, [key, analysis]]));
  return analysis;
}

const episodesUnused = warningKind(
  'episodes-unused',
  'The listed episodes are not used: against a reference, wars and pandemics are the reference’s.',
);

/** Wars and pandemics are the reference's. A toll from the scaled table would mean nothing. */
function withoutEpisodes(model: ModelSpec): ModelSpec {
  return 'episodes' in model && model.episodes ? { ...model, episodes: 'none' } : model;
}

export async function fitAgainstReference(
  job: ModelJob<ModelSpec> & { spec: Spec },
  fit: Fitter,
): Promise<Fit> {
  const { table, spec, weights, model } = job;
  if (!table.reference) {
    throw inputError(
      'The spec names a reference, but the table was read without it. Give the spec to read() as well.',
    );
  }
  const select = referenceSelection(table, table.reference, spec.reference?.sex);
  const source = await referenceFit(table.reference.population, select, fit);
  const reference = flatten(source);
  const offset = regrouped(table, reference);
  const own = await modelOf(job).fit({
    ...job,
    table: offsetTable(table, offset.fitted),
    model: withoutEpisodes(model),
    onPreview: undefined,
  });

  const add = (x: number, y: number): number => x + y;
  const sum = (a?: Grid, b?: Grid): Grid | undefined => (a ? combined(a, b, add) : b);
  const smoothRatio = combined(own.smooth, undefined, (x) => x - Math.log(LEVEL));
  const lasting = combined(smoothRatio, own.cohort, add);
  const [period, cohort] = [sum(offset.period, own.period), sum(offset.cohort, own.cohort)];
  const { se, componentSe, ridgeTests, observed, ...kept } = source.fit;
  const listsEpisodes =
    'episodes' in model && Array.isArray(model.episodes) && model.episodes.length > 0;
  return {
    model: own.model,
    smooth: combined(offset.smooth, smoothRatio, add),
    ...(period && { period }),
    ...(cohort && { cohort }),
    ...(own.se && { se: combined(own.se, offset.se, Math.hypot) }),
    ...(own.heaping && { heaping: own.heaping }),
    reference: {
      population: reference.population,
      ...(reference.subset && { subset: reference.subset }),
      ...(reference.sex && { sex: reference.sex }),
      logRates: offset.fitted,
      logRatio: combined(lasting, own.period, add),
      ...(own.se && { logRatioSe: own.se }),
      actualOverExpected: actualOverExpected({ ...table, weights }, offset.fitted),
      source: {
        table: plainTable(source.table),
        fit: { ...kept, warnings: sentencesOf(kept.warnings) },
        firstLogRatio: lasting.map((row) => row[0] ?? 0),
        lastLogRatio: lasting.map((row) => row.at(-1) ?? 0),
      },
    },
    parameters: own.parameters,
    summary: { ...own.summary, converged: own.summary.converged && reference.summary.converged },
    warnings: [
      ...own.warnings.filter((warning) => !STRAIGHT.some((kind) => kind.is(warning))),
      ...(listsEpisodes ? [episodesUnused()] : []),
      ...warningsIn(reference).map((warning) => inReference(reference.population, warning)),
    ],
  };
}
