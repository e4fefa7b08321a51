import { realTable } from '../../web/support/real-data.ts';

/** The data of the RESPECT paper. */
export const FRANCE = ['papers/FRATNP.Mx_1x1.txt', 'papers/FRATNP.Exposures_1x1.txt'];

export function frenchFemales(ages: [number, number], years: [number, number]) {
  return realTable(FRANCE, { sex: 'female', ages, years });
}
