import * as z from 'zod';
import type { Chart, Colouring } from '../../../charts/chart.ts';
import { colouringOf, rangeOf, withLimits } from '../../../charts/limits.ts';
import { viewOption } from '../../state/view.ts';

/** By quantity. They belong to the view, so they outlast a change of population or sex. */
export const heldLimits = viewOption('limits', z.record(z.string(), z.array(z.number())), {});

export function quantityOf({ unit, quantity }: Colouring): string {
  return quantity ?? unit;
}

/** The chart, with any limits that are held for what it shows. */
export function withHeldLimits(chart: Chart): Chart {
  const colouring = colouringOf(chart);
  const limits = colouring && heldLimits.value[quantityOf(colouring)];
  return colouring && limits && rangeOf(colouring.unit, limits) ? withLimits(chart, limits) : chart;
}
