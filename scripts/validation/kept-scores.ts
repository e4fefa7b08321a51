import { createHash } from 'node:crypto';
import { readFile, rename } from 'node:fs/promises';
import { join } from 'node:path';
import { writeOutput } from '../../web/cli/write.ts';
import { LexiscopeError } from '../../web/common/errors.ts';
import { compare } from '../../web/compare/compare.ts';
import type { Scores } from '../../web/compare/result.ts';
import type { ComparisonSpec } from '../../web/compare/spec.ts';
import type { Table } from '../../web/data/table.ts';
import type { Pool } from '../../web/workers/pool.ts';
import { WASM } from './support.ts';

export type Errors = Required<Pick<Scores, 'mse' | 'mae'>>;

/**
 * The cross-validated errors of the spec's one method. They are kept in `folder` under a digest of
 * the data, the spec and the wasm core, so that a run which was cut short carries on where it was.
 */
export async function keptErrors(
  pool: Pool,
  table: Table,
  spec: ComparisonSpec,
  folder: string,
): Promise<Errors> {
  const digest = createHash('sha256')
    .update(await readFile(WASM))
    .update(JSON.stringify([table, spec]));
  const file = join(folder, `${digest.digest('hex').slice(0, 24)}.json`);
  const kept = await readFile(file, 'utf8').catch(() => undefined);
  if (kept) return JSON.parse(kept);

  const { data, methods } = await compare(pool, table, spec);
  const [{ label, crossValidation, failures }] = methods;
  const { mse, mae } = crossValidation ?? {};
  if (mse === undefined || mae === undefined) {
    const reason = failures.crossValidation ?? 'No cell has deaths.';
    throw new LexiscopeError('numerical', `${label} has no score on ${data}. ${reason}`);
  }
  await writeOutput(JSON.stringify({ data, label, mse, mae }), `${file}.part`);
  await rename(`${file}.part`, file);
  return { mse, mae };
}
