import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { ROOT, StepError } from './shell.js';

/** The folders of cpp. None includes a later one. */
const ORDER = [
  'common',
  'table',
  'linalg',
  'splines',
  'optimize',
  'life',
  'episodes',
  'solvers/l1',
  'solvers/poisson',
  'models/baselines',
  'models/classical',
  'models/pspline',
  'models/respect',
  'models/ridges',
  'forecast',
  'single',
  'excess',
  'regions',
  // The released headers.
  'median',
  'poisson',
  'bindings',
];

/**
 * @param {string} file A path under cpp.
 * @param {string} source
 * @returns {string[]}
 */
export function orderFaults(file, source) {
  const rank = ORDER.indexOf(posix.dirname(file));
  if (rank < 0) return [`cpp/${file}: give its folder a place in scripts/lib/cpp-folders.js.`];
  return [...source.matchAll(/^#include "(.*)"/gm)]
    .filter(([, header]) => ORDER.indexOf(posix.dirname(header)) > rank)
    .map(([, header]) => `cpp/${file} includes ${header}, which lies in a later folder.`);
}

/** @returns {void} */
export function checkCppFolders() {
  const faults = readdirSync(join(ROOT, 'cpp'), { recursive: true, encoding: 'utf8' })
    .filter((file) => /\.(cpp|h)$/.test(file))
    .flatMap((file) => orderFaults(file, readFileSync(join(ROOT, 'cpp', file), 'utf8')));
  if (faults.length > 0) throw new StepError(faults.join('\n'));
}
