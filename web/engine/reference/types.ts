import type { Warning } from '../../common/warning.ts';
import type { Grid, Sex, Table } from '../../data/table.ts';
import type { Estimate } from '../../models/episodes.ts';
import type { ModelFit } from '../../models/job.ts';

/** Deaths against those at the reference's fitted rates. The estimate is of their ratio. */
export interface ActualOverExpected extends Estimate {
  actual: number;
  expected: number;
}

/** A table with its fit, less the standard errors. */
export interface FittedSource {
  table: Table;
  /** A result holds it, so its warnings are sentences. */
  fit: Omit<ModelFit, 'warnings'> & { warnings: string[] };
}

/** Grids on the small table's own ages and years. */
export interface Ratio {
  /** The reference's fitted log rates, with its shocks and ridges. */
  logRates: Grid;
  /** `fitted` less `logRates`: what the model smoothed. */
  logRatio: Grid;
  logRatioSe?: Grid;
}

export function ratioOf({ logRates, logRatio, logRatioSe }: Ratio): Ratio {
  return { logRates, logRatio, logRatioSe };
}

/** What a fit against a reference adds. */
export interface ReferenceFit extends Ratio {
  /** The reference's name. It is the user's text. */
  population: string;
  subset?: string;
  sex?: Sex;
  actualOverExpected: ActualOverExpected;
  /** What a forecast needs: the reference, and by age the log ratio that lasts, first and last. */
  source: FittedSource & { firstLogRatio: number[]; lastLogRatio: number[] };
}

/** A warning about the reference's own fit or forecast, as the user of the other table hears it. */
export function inReference(reference: string, { code, values, text }: Warning): Warning {
  return {
    code,
    values: { ...values, reference },
    text: `In the reference, ${reference}: ${text}`,
  };
}
