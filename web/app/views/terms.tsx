import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Curves } from '../../charts/chart.ts';
import type { Result } from '../../engine/result.ts';
import type { Terms } from '../../models/terms.ts';
import { cohortTermPlot, indexPlot, levelPlot, loadingPlot } from '../../plots/terms.ts';
import { Figure } from './figure/figure.tsx';

/** Rows of figures, by their ids. A loading that is one at every age needs none. */
function rowsOf(result: Result, terms: Terms): Record<string, Curves>[] {
  const { level, loadings, cohort, errors } = terms;
  const rows: Record<string, Curves>[] = loadings.map((loading, k) => ({
    ...(loading.some((value) => value !== 1) && {
      [`loading-${k + 1}`]: loadingPlot(result, terms, k),
    }),
    [`index-${k + 1}`]: indexPlot(result, terms, k),
  }));
  if (level) rows[0] = { level: levelPlot(result, terms), ...rows[0] };
  if (cohort) rows.push({ 'cohort-term': cohortTermPlot(result, cohort, errors.cohort) });
  // Three figures would leave the index too narrow for its fan.
  const { 'index-1': index, ...byAge } = rows[0];
  if (Object.keys(byAge).length > 1) rows.splice(0, 1, byAge, { 'index-1': index });
  return rows;
}

export function TermsView({ result }: { result: Result }): JSX.Element {
  const { terms } = result;
  const rows = useMemo(() => (terms ? rowsOf(result, terms) : []), [result]);
  return (
    <>
      <p class="equation">
        log rate = {terms?.formula} <span class="small muted">at age x in year t</span>
      </p>
      {rows.map((row) => (
        <div key={Object.keys(row).join()} class="figure-row">
          {Object.entries(row).map(([id, plot]) => (
            <Figure
              key={id}
              id={id}
              main={id === 'index-1'}
              size={id === 'index-1' || id === 'cohort-term' ? 'medium' : 'short'}
              plot={plot}
            />
          ))}
        </div>
      ))}
    </>
  );
}
