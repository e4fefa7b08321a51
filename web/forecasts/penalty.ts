import { distinctWarnings } from '../common/warning.ts';
import { componentsIn } from '../models/components.ts';
import type { ForecastMethod } from './method.ts';
import { departuresFromPast, leavesPast } from './past-range.ts';

/** The surface is fitted again, with no search, over years that have no data. */
export const penalty: ForecastMethod<Record<never, never>> = {
  label: 'Penalty',
  summary: 'Penalty extends the slope of the last few years, as the papers do.',
  options: {},
  async forecast({ descriptor, fit, ...job }) {
    const model = descriptor.extended?.(job.model, fit.model) ?? fit.model;
    const longer = await descriptor.fit({ ...job, model });
    const end = job.table.years.length;
    const converged = fit.summary.converged && longer.summary.converged;
    return {
      ...componentsIn(longer, end),
      revisedFit: {
        ...longer,
        ...componentsIn(longer, 0, end),
        model: model === fit.model ? model : longer.model,
        summary: { ...longer.summary, converged },
        warnings: distinctWarnings([...longer.warnings, ...fit.warnings]),
      },
      warnings: departuresFromPast(job.table, job.forecastYears, longer.smooth).map(leavesPast),
    };
  },
};
