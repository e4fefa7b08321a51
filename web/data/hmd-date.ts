import type { Population } from './population.ts';
import { hmdCodeOf } from './text/hmd-codes.ts';

const TITLE = /Last modified:\s*(\d{1,2}[ -]\w{3}[ -]\d{4})[;,\s]+(?:Methods Protocol|MPv)/;

/**
 * When the Human Mortality Database last changed a population's files, if all are its own. Its
 * siblings for the regions of one country have the same title line, but not its populations.
 */
export function hmdDateOf({ id, files }: Population): string | undefined {
  const dates = files
    .filter(({ used }) => used)
    .map(({ preview }) => TITLE.exec(preview?.rows[0]?.cells.join(' ') ?? '')?.[1]);
  return hmdCodeOf(id) && dates.every(Boolean) ? dates[0] : undefined;
}
