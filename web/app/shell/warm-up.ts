import { warmUpReader } from '../../data/worker/client.ts';
import { FIRST_EXAMPLE_ID, fetchExample } from '../state/examples.ts';
import { pool } from '../state/pool.ts';
import { plotlyFor } from '../views/figure/plotly.ts';

/**
 * Starts at once all that the first plot needs. Whatever fails here is tried again, and reported,
 * when it is needed.
 */
export function warmUp(): void {
  warmUpReader();
  void Promise.allSettled([
    location.hash === '' && fetchExample(FIRST_EXAMPLE_ID),
    pool.warmUp(),
    plotlyFor([]),
  ]);
}
