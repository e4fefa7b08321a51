// The opening example's result comes with the site, and stands in until the page has fitted it.
import type { Table } from '../../data/table.ts';
import type { Result } from '../../engine/result.ts';
import type { Spec } from '../../engine/spec.ts';
import { source } from './data.ts';
import { FIRST_EXAMPLE_ID } from './examples.ts';
import { type ReadyResult, unpackResult } from './ready-format.ts';

let fetched: Promise<ReadyResult | undefined> | undefined;

/** Without it the page only waits for the fit, so a failure is not reported. */
export function fetchReadyResult(): void {
  fetched = fetch(new URL('../../../build/ready-example.json', import.meta.url))
    .then((response) => response.json())
    .catch(() => undefined);
}

export async function readyResult(table: Table, asked: Spec): Promise<Result | undefined> {
  const from = source.peek();
  const ready = from?.kind === 'example' && from.id === FIRST_EXAMPLE_ID && (await fetched);
  return ready ? unpackResult(ready, table, asked) : undefined;
}
