// Reads every region of a set of files, and the whole.
import { LexiscopeError } from '../../common/errors.ts';
import type { Catalogue } from '../../data/catalogue.ts';
import type { Population } from '../../data/population.ts';
import { cancelled, type RunOptions } from '../../workers/pool.ts';

export interface RegionSource extends Pick<Catalogue, 'populations' | 'regions'> {
  load(id: string): Population | Promise<Population>;
}

export interface LeftOut {
  name: string;
  problem: string;
}

export interface LoadedRegions {
  regions: Population[];
  /** Absent where it is to be their sum. */
  whole?: Population;
  leftOut: LeftOut[];
}

/** Names the sum of the regions as the whole, though the files have a total. */
export const SUM = 'sum';
const PAUSE_EVERY_MS = 50;

/** Without a column of regions, every population but the whole is one. */
export async function loadRegions(
  source: RegionSource,
  named: string | undefined,
  { signal, onProgress }: RunOptions = {},
): Promise<LoadedRegions> {
  const wholeId = named ?? source.regions?.whole;
  const whole = wholeId === undefined || wholeId === SUM ? undefined : await source.load(wholeId);
  const entries = source.populations.filter(
    ({ id }) => id !== whole?.id && (source.regions?.ids.includes(id) ?? true),
  );
  const loaded: LoadedRegions = { regions: [], whole, leftOut: [] };
  let paused = performance.now();
  for (const [k, { id, name }] of entries.entries()) {
    if (performance.now() - paused > PAUSE_EVERY_MS) {
      onProgress?.({ stage: 'Reading the regions', fraction: k / entries.length });
      // Lets a request to cancel be heard.
      await new Promise((resolve) => setTimeout(resolve));
      paused = performance.now();
    }
    if (signal?.aborted) throw cancelled();
    try {
      loaded.regions.push(await source.load(id));
    } catch (error) {
      if (!(error instanceof LexiscopeError && error.kind === 'input')) throw error;
      loaded.leftOut.push({ name, problem: error.message });
    }
  }
  return loaded;
}
