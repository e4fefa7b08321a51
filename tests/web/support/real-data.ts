// The project may not ship real mortality files. LEXISCOPE_DATA names a folder of them, laid out as
// docs/development.md says.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readTable } from '../../../web/data/read.ts';
import type { Selection } from '../../../web/data/selection.ts';

const { LEXISCOPE_DATA, LEXISCOPE_REQUIRE_DATA } = process.env;

export const NO_DATA = 'its real files are not in the folder that LEXISCOPE_DATA names';

/** The full path of a file such as 'hmd/SWE/Deaths_1x1.txt'. */
export function realPath(name: string) {
  return join(LEXISCOPE_DATA ?? '', name);
}

/** Whether a test must skip for want of these files or folders: `test.skipIf(lacks('hmd/ISL'))`. */
export function lacks(...names: string[]) {
  const absent = names.filter((name) => !LEXISCOPE_DATA || !existsSync(realPath(name)));
  if (absent.length === 0) return false;
  const reason = `LEXISCOPE_DATA names no folder with ${absent.join(', ')}`;
  if (LEXISCOPE_REQUIRE_DATA) throw new Error(`LEXISCOPE_REQUIRE_DATA is set, but ${reason}.`);
  console.warn(`Skipping work on real files: ${reason}.`);
  return true;
}

export function realFiles(...names: string[]) {
  return names.map((name) => ({ name, bytes: readFileSync(realPath(name)) }));
}

export function realTable(names: string[], select?: Selection) {
  return readTable(realFiles(...names), { select });
}

/** Deaths and exposures of one of the populations under hmd/, such as 'SWE'. */
export function hmdTable(code: string, select: Selection) {
  return realTable([`hmd/${code}/Deaths_1x1.txt`, `hmd/${code}/Exposures_1x1.txt`], select);
}
