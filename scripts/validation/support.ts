import { availableParallelism } from 'node:os';
import { Argument, Command } from 'commander';
import { wholeNumber } from '../../web/cli/flag-values.ts';
import { LexiscopeError } from '../../web/common/errors.ts';
import { createThreadPool } from '../../web/workers/node.ts';
import type { Pool } from '../../web/workers/pool.ts';

const BUILT = new URL('../../dist/node/', import.meta.url);
export const WASM = new URL('lexiscope-core.wasm', BUILT);

export function validationCommand(name: string): Command {
  return new Command(`npm run validate:${name} --`).option(
    '-j, --workers <count>',
    'threads',
    wholeNumber(1, 256),
    availableParallelism(),
  );
}

/** Prints what `work` gives, or the reason why it could not. */
export async function report(
  workers: number,
  work: (pool: Pool) => Promise<string>,
): Promise<void> {
  const pool = createThreadPool(WASM, new URL('worker.js', BUILT), workers);
  try {
    console.log(await work(pool));
  } catch (error) {
    if (!(error instanceof LexiscopeError)) throw error;
    console.error(`error: ${error.message}`);
    process.exitCode = 2;
  } finally {
    pool.close();
  }
}

/** The first `leftColumns` are flush left, the others flush right. */
export function markdownTable(heading: string[], rows: string[][], leftColumns = 1): string {
  const rule = heading.map((_title, k) => (k < leftColumns ? '---' : '---:'));
  return [heading, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** The argument that names real tables. It may be left out where LEXISCOPE_DATA is set. */
export function hmdFolder(): Argument {
  const data = process.env.LEXISCOPE_DATA;
  const folder = new Argument('<folder>', 'HMD deaths and exposures, 1x1: a folder or an archive');
  return data ? folder.argOptional().default(`${data}/hmd`) : folder;
}
