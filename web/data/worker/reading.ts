import { reportOf } from '../../common/errors.ts';
import type { Catalogue } from '../catalogue.ts';
import type { Outcome } from '../populations/load.ts';
import { ImplausibleError, MissingPartnerError } from '../problems.ts';
import { plainMessageOf } from '../remedies.ts';
import type { Reading, ReadWish } from './protocol.ts';

function wantedIn(catalogue: Catalogue, { population, from }: ReadWish): string | undefined {
  const { populations } = catalogue;
  if (population && (!from || populations.some(({ id }) => id === population))) return population;
  return catalogue.populationIn(from ?? []) ?? populations[0]?.id;
}

/** Where none is asked for, one population that cannot be read does not keep the others shut. */
function inspected(catalogue: Catalogue, wish: ReadWish): Outcome {
  const outcome = catalogue.inspect(wantedIn(catalogue, wish));
  if (outcome.population || wish.population || wish.from) return outcome;
  for (const { id } of catalogue.populations.slice(1)) {
    const other = catalogue.inspect(id);
    if (other.population) return other;
  }
  return outcome;
}

export async function readingOf(opening: Promise<Catalogue>, request: ReadWish): Promise<Reading> {
  try {
    const catalogue = await opening;
    const { populations, regions } = catalogue;
    const { error, ...outcome } = inspected(catalogue, request);
    if (!error) return { populations, regions, ...outcome };
    return {
      populations,
      ...outcome,
      error: { kind: error.kind, message: plainMessageOf(error) },
      lacksPartner: error instanceof MissingPartnerError,
      implausible: error instanceof ImplausibleError,
    };
  } catch (error) {
    return { populations: [], files: [], error: reportOf(error) };
  }
}
