import * as z from 'zod';
import { choice, group, type OptionContext, option } from '../models/options.ts';
import { type ForecastMethod, seedOption } from './method.ts';

const DEFAULTS = { lookBack: 5, futureEpisodes: false, seed: 1 };

const hasEpisodes = ({ given }: OptionContext): boolean => given('model.episodes') !== 'none';

const options = {
  standard: choice(
    { none: 'Alone', hmd: 'With the standard' },
    {
      label: 'Other populations',
      help: 'The standard is the mean of 16 countries that have done well. With it, the forecast goes half-way between its trend and the table’s own, and the gap between them slowly closes.',
      main: true,
    },
  ),
  longTermRate: option(
    z
      .number()
      .min(-0.05, 'must be at least -0.05: it is a share, so 1.5% a year is 0.015')
      .max(0.1, 'must be at most 0.1: it is a share, so 1.5% a year is 0.015'),
    {
      label: 'Long-term improvement',
      help: 'The yearly fall in death rates that all ages move towards. It tapers to nothing from age 85 to 110.',
      placeholder: 'estimated',
      percent: true,
      main: true,
    },
  ),
  convergenceYears: option(z.number().min(1).max(100), {
    label: 'Years to reach it',
    help: "The years in which today's improvement gives way to the long-term one: 20 to a rate that you set, and 40 to the standard's or the table's own.",
    placeholder: '20 or 40',
  }),
  lookBack: option(z.number().min(1).max(100), {
    label: 'Look back, in years',
    help: "A year's weight in the trend halves every so many years into the past. More years give a steadier trend.",
    fallback: DEFAULTS.lookBack,
    main: true,
  }),
  persistence: group({
    share: option(z.number().min(0).max(1), {
      label: 'Episode that persists',
      help: "If the data end in a war or a pandemic, the share of its last year's excess that is left in the first forecast year.",
      fallback: 0,
      percent: true,
      applies: hasEpisodes,
    }),
    years: option(z.number().min(1).max(200), {
      label: 'Years that it persists',
      help: 'The years in which that excess then falls to nothing. Left empty, it stays.',
      placeholder: 'for ever',
      applies: ({ given }) => Boolean(given('forecast.persistence.share')),
    }),
  }),
  futureEpisodes: option(z.boolean(), {
    label: 'Allow for future episodes',
    help: "The sample paths meet wars and pandemics like the table's own, as often as it did. Otherwise the bands allow for ordinary bad years only.",
    fallback: DEFAULTS.futureEpisodes,
    applies: hasEpisodes,
  }),
  seed: seedOption,
  sharedTrend: option(
    z.strictObject({
      populations: z.array(z.string()),
      /** The group's recent yearly fall of the log rate at each age from 0 to 110. */
      recent: z.array(z.number().min(-1).max(1)).length(111),
      longTerm: z.number().min(-1).max(1),
    }),
    {
      label: 'Hold the shared trend',
      help: "Keeps the trend of a group of populations, which this one's moves towards.",
      held: true,
      applies: ({ given }) => given('forecast.sharedTrend') !== undefined,
    },
  ),
};

export type TrendOptions = z.infer<z.ZodObject<typeof options>>;

export const trend: ForecastMethod<typeof options> = {
  label: 'Trend',
  summary:
    'Trend starts from the smooth surface in the last ordinary year, and takes its slope from a longer past.',
  options,
  opening: { standard: 'hmd' },
  async forecast(job) {
    const given = Object.entries(job.options).filter(([, value]) => value !== undefined);
    const { forecastTrend } = await import('./trend-forecast.ts');
    return forecastTrend({ ...job, options: { ...DEFAULTS, ...Object.fromEntries(given) } });
  },
};
