import type { Table } from '../../../web/data/table.ts';
import { frameOf, runR } from './r-peer.ts';

/** The seconds that `mgcv::bam` takes over a plain P-spline surface with bases of these sizes. */
export function bamSurface(table: Table, sizes: [age: number, year: number]) {
  const code = `report("bam", seconds(function() suppressWarnings(bam(
    deaths ~ te(age, year, bs = "ps", k = c(${sizes})), offset = log(exposures),
    family = poisson, data = d, discrete = TRUE))))`;
  return runR(['mgcv'], { d: frameOf(table) }, code).bam;
}
