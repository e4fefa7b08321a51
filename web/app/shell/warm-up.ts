import { warmUpReader } from '../../data/worker/client.ts';
import { FIRST_EXAMPLE_ID, fetchExample } from '../state/examples.ts';
import { pool } from '../state/pool.ts';
import { fetchReadyResult } from '../state/ready-result.ts';
import { plotlyFor } from '../views/figure/plotly.ts';

/**
 * Starts at once all that the first plot needs. Whatever fails here is tried again, and reported,
 * when it is needed.
 */
export function warmUp(): void {
  warmUpReader();
  const opensOnExample = location.hash === '';
  if (opensOnExample) fetchReadyResult();
  void Promise.allSettled([
    opensOnExample ? fetchExample(FIRST_EXAMPLE_ID) : pool.warmUp(),
    plotlyFor([]),
  ]);
}
