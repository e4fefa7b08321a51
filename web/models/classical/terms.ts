// The core's terms, in the shape that a result gives them.
import type { FlatGrid } from '../../workers/grids.ts';
import type { ClassicalFit, CoreTerms } from '../../workers/tasks/classical.ts';
import type { Terms } from '../terms.ts';
import type { Member } from './member.ts';

function column({ rows, values }: FlatGrid, k: number): Float64Array {
  return values.subarray(k * rows, (k + 1) * rows);
}

export function columnsOf(grid: FlatGrid): number[][] {
  return Array.from({ length: grid.columns }, (_, k) => [...column(grid, k)]);
}

function bootstrapErrors(
  { terms, replicates, yearCells, cohortCells }: ClassicalFit,
  member: Member,
): Terms['errors'] {
  const spread = (
    of: (terms: CoreTerms) => ArrayLike<number>,
    isEstimated: (k: number) => unknown = () => true,
  ): (number | null)[] => {
    const drawn = replicates.map(of);
    return Array.from(of(terms), (_, k) => {
      if (drawn.length < 2 || !isEstimated(k)) return null;
      const mean = drawn.reduce((sum, values) => sum + values[k], 0) / drawn.length;
      const squares = drawn.reduce((sum, values) => sum + (values[k] - mean) ** 2, 0);
      return Math.sqrt(squares / (drawn.length - 1));
    });
  };
  return {
    ...(terms.level.length > 0 && { level: spread(({ level }) => level) }),
    loadings: member.indices.map((_, i) =>
      spread(
        ({ loadings }) => column(loadings, i),
        () => member.estimatedLoadings,
      ),
    ),
    indices: member.indices.map((_, i) =>
      spread(
        ({ trend }) => column(trend, i),
        (year) => yearCells[year],
      ),
    ),
    ...(terms.cohort.length > 0 && {
      cohort: spread(
        ({ cohort }) => cohort,
        (k) => cohortCells[k],
      ),
    }),
  };
}

export function termsOf(estimates: ClassicalFit, member: Member): Terms {
  const { level, loadings, indices, trend, cohort, walk, cohortProcess } = estimates.terms;
  const { drift, persistence, noise } = cohortProcess;
  return {
    formula: member.formula,
    ...(level.length > 0 && { level }),
    loadings: columnsOf(loadings),
    estimatedLoadings: member.estimatedLoadings ?? false,
    names: member.indices,
    indices: columnsOf(indices),
    trend: columnsOf(trend),
    cells: estimates.yearCells,
    drift: walk.drift,
    covariance: columnsOf(walk.covariance),
    ...(cohort.length > 0 && {
      cohort: {
        years: estimates.birthYears,
        effects: cohort,
        cells: estimates.cohortCells,
        process: { drift, persistence, noise },
      },
    }),
    errors: bootstrapErrors(estimates, member),
  };
}
