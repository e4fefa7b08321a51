import { isUndated, SEXES } from '../data/table.ts';
import type { Result } from '../engine/result.ts';
import { type RateSource, rateAt } from '../results/cells.ts';
import { ageLabel, modelLabel, populationName, yearLabel } from '../results/labels.ts';
import { inertText } from '../sheets/csv.ts';

const WIDTHS = [11, 10, 16, 16, 16];

function line(fields: string[]): string {
  return fields.map((field, index) => ` ${field}`.padStart(WIDTHS[index])).join('');
}

/** R's `HMDHFDplus::readHMD` takes any file with "pop" in its path for population counts. */
export function hmdStem(stem: string): string {
  return stem.replace(/\bpopulations?-/g, '').replace(/po(?=p)/g, 'po-');
}

function title(result: Result, source: RateSource): string {
  // A tab or a line break in the name would start a new cell, or push the header off line three.
  const name = inertText(
    populationName(result).replace(/\s+/g, ' ').trim() || 'Unnamed population',
  );
  const groups = `${Math.max(...result.ageWidths)}x${Math.max(...result.yearWidths)}`;
  const origin = source === 'observed' ? 'Observed' : `${modelLabel(result)}: ${source} rates`;
  return `${name}, Death rates (${result.layout} ${groups}), \t${origin}; written by Lexiscope`;
}

/**
 * The layout of the HMD's Mx files: a title, an empty line, a header, and age within year. The
 * other sexes' columns hold the HMD's mark for a missing value, since readers count on all three.
 */
export function toHmdRates(result: Result, source: RateSource): string {
  const lines = [title(result, source), '', line(['Year', 'Age', 'Female', 'Male', 'Total'])];
  result.years.forEach((_year, j) => {
    if (source === 'observed' && j >= result.observedYears) return;
    result.ages.forEach((_age, i) => {
      const rate = rateAt(result, source, i, j)?.toFixed(10) ?? '.';
      const rates = SEXES.map((sex) => (sex === (result.sex ?? 'total') ? rate : '.'));
      lines.push(
        line([
          isUndated(result) ? '0' : yearLabel(result, j, '-'),
          ageLabel(result, i, '-'),
          ...rates,
        ]),
      );
    });
  });
  return `${lines.join('\n')}\n`;
}
