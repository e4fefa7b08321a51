// Episodes and heaping: the options that models share, and what a result says of them.
import * as z from 'zod';
import type { CoreFindings } from '../workers/tasks/episodes.ts';
import { choice, hasAges, option } from './options.ts';

type Range = [from: number, to: number];

/** With its 95% interval. */
export interface Estimate {
  value: number;
  lower: number;
  upper: number;
}

/** What an episode cost: its excess deaths, which the engine counts once the model is fitted. */
export interface Toll {
  deaths: number;
  expectedDeaths: number;
  excessDeaths: Estimate;
  /** Of the expected deaths: 0.16 is 16%. */
  excessShare: Estimate;
  /**
   * Years of period life expectancy over the counted ages: in a mean year, and in the worst.
   * They are NaN, or null in JSON, where the table gives no life table.
   */
  lifeExpectancyLost: { mean: number; worst: number; worstYear: number };
  hardestHit: { ages: Range; excessShare: number };
  /** Absent in results that an earlier release stored. */
  counted?: {
    ages: Range;
    /** The first age of the open group, if the ages include one. */
    openAge?: number;
    /** What the deaths are measured against. It is a forecast unless too few years go before. */
    baseline: { kind: string; description: string };
    /** The loss of life expectancy in each year. */
    losses: { year: number; lost: number }[];
  };
}

export interface Episode {
  /** Calendar years, both ends included. */
  years: Range;
  /** Whether no year with data follows it. */
  running: boolean;
  /** Absent if all of its cells are missing or excluded. */
  toll?: Toll;
}

/** A run of years in which deaths heap on some ages. */
export interface Heaping {
  years: Range;
  ages: number[];
  /** Of the deaths at those ages in those years: 0.2 is 20% too many. */
  excessShare: number;
}

export interface EpisodeFindings {
  /** In order of time. Absent unless the spec asks for episodes. */
  episodes?: Episode[];
  /** Detection was asked for, but the table has too few years to tell. */
  tooShortForEpisodes?: true;
  /** Absent unless the spec asks for heaping to be detected. */
  heaping?: Heaping[];
}

const span = z
  .tuple([z.int(), z.int()], { error: 'must be a first and a last year, such as [1914, 1918]' })
  .refine(([from, to]) => from <= to, 'must give its first year, then its last');

export const episodesOption = option(
  z.union([z.enum(['none', 'detect']), z.array(span)], {
    error: 'must be "none", "detect" or a list of [from, to] years, such as [[1914, 1918]]',
  }),
  {
    label: 'Episodes',
    help: 'Runs of crisis years, such as wars and pandemics, are fitted on their own and say nothing of the trend.',
    names: { none: 'None', detect: 'Find them' },
    fallback: 'none',
    custom: {
      name: 'My list',
      label: 'Years of the episodes',
      help: 'Each episode as a year or a range. The Shocks tab gives their tolls, and can change them too.',
      fallback: [],
      runs: true,
    },
    main: true,
  },
);

export const heapingOption = choice(
  { none: 'Take ages as given', detect: 'Find and even out' },
  {
    label: 'Heaping on round ages',
    help: 'Old registers record too many deaths at 60 or 70, and too few beside them. Evening that out keeps it from the fitted rates.',
    applies: hasAges,
  },
);

interface Asked {
  episodes?: z.infer<typeof episodesOption>;
  heaping?: z.infer<typeof heapingOption>;
}

const hasEpisodes = ({ episodes = 'none' }: Asked): boolean => episodes !== 'none';

export function findingsOf(asked: Asked, found: CoreFindings): EpisodeFindings {
  return {
    ...(hasEpisodes(asked) && {
      episodes: found.episodes.map(({ years, running }) => ({ years, running })),
    }),
    ...(found.tooShort && { tooShortForEpisodes: true }),
    ...(asked.heaping === 'detect' && { heaping: found.heaping }),
  };
}

/** The two keys of the filled spec. One that was left out stays out, as in the first release. */
export function filledEpisodes(asked: Asked, found: CoreFindings): Asked {
  const years = found.episodes.map(({ years }) => years);
  return {
    ...(asked.episodes && { episodes: hasEpisodes(asked) ? years : 'none' }),
    ...(asked.heaping && { heaping: asked.heaping }),
  };
}
