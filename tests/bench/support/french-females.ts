import { realTable } from '../../web/support/real-data.ts';

/** The data of the RESPECT paper. */
export function frenchFemales(ages: [number, number], years: [number, number]) {
  const files = ['papers/FRATNP.Mx_1x1.txt', 'papers/FRATNP.Exposures_1x1.txt'];
  return realTable(files, { sex: 'female', ages, years });
}
