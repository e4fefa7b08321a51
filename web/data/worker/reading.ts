import { reportOf } from '../../common/errors.ts';
import type { Catalogue } from '../catalogue.ts';
import { ImplausibleError, MissingPartnerError } from '../problems.ts';
import type { Reading, ReadWish } from './protocol.ts';

function wantedIn(catalogue: Catalogue, { population, from }: ReadWish): string | undefined {
  const { populations } = catalogue;
  if (population && (!from || populations.some(({ id }) => id === population))) return population;
  return catalogue.populationIn(from ?? []) ?? populations[0]?.id;
}

export async function readingOf(opening: Promise<Catalogue>, request: ReadWish): Promise<Reading> {
  try {
    const catalogue = await opening;
    const { populations, inspect } = catalogue;
    const { error, ...outcome } = inspect(wantedIn(catalogue, request));
    if (!error) return { populations, ...outcome };
    return {
      populations,
      ...outcome,
      error: reportOf(error),
      lacksPartner: error instanceof MissingPartnerError,
      implausible: error instanceof ImplausibleError,
    };
  } catch (error) {
    return { populations: [], files: [], error: reportOf(error) };
  }
}
