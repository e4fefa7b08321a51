// The core's warnings, which are worded in C++. A test holds this list to the core's sources.
import { knownKind, type WarningKind } from '../common/warning.ts';

/** The values of each code. */
export interface CoreWarnings {
  'cells-left-out': { cells: number };
  'empty-years': { from: number; to: number };
  'exposure-break': { from: number; to: number; change: number };
  'impossible-rates': { ages: string };
  'leans-on-standard': { ages: string };
  'no-episodes-to-repeat': object;
  'no-running-episode': object;
  'no-shocks': object;
  'not-converged': object;
  'not-smoothed': { over: 'ages' | 'years' | 'shocks' };
  'oldest-anchored': object;
  'oldest-implausible': object;
  plane: object;
  'rates-capped': { cells: number };
  'ridges-not-settled': object;
  'search-not-converged': object;
  'shared-loading': { ages: string };
  'shocks-restrained': object;
  'short-history': { years: number };
  straight: { over: 'ages' | 'years' };
  'too-short-for-episodes': object;
  'unfinished-years': { from: number; to: number; share: number };
  'years-filled-in': { years: number };
}

export function coreWarning<Code extends keyof CoreWarnings>(
  code: Code,
): WarningKind<CoreWarnings[Code]> {
  return knownKind(code);
}
