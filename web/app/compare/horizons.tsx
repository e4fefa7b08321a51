import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Comparison } from '../../compare/result.ts';
import { horizonPlots } from '../../plots/backtest.ts';
import { Figure } from '../views/figure/figure.tsx';

const IDS = { error: 'backtest-error', coverage: 'backtest-coverage' };

export function isHorizonFigure(id: string): boolean {
  return Object.values(IDS).includes(id);
}

/** The back-test, by how far ahead each forecast looked. */
export function Horizons({ comparison }: { comparison: Comparison }): JSX.Element | null {
  const finished = comparison.methods.filter(({ backtest }) => backtest).length;
  const [error, coverage] = useMemo(
    () => horizonPlots(comparison),
    [comparison.backtest, finished],
  );
  if (!error) return null;
  return (
    <div class="figure-grid">
      <Figure id={IDS.error} size="tall" plot={error} />
      <Figure id={IDS.coverage} size="tall" plot={coverage} />
    </div>
  );
}
