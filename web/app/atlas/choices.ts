// The atlas's options, which links and saved analyses hold.
import * as z from 'zod';
import { MAP_KINDS } from '../../atlas/digest.ts';
import { rangeSchema } from '../../data/selection.ts';
import { SEXES } from '../../data/table.ts';
import { STANDARD_NAMES } from '../../measures/regions/standard-populations.ts';
import { REGION_MEASURES } from '../../measures/regions/types.ts';
import { viewOption } from '../state/view.ts';

export const PARTS = ['regions', 'maps', 'episodes', 'life'] as const;
const SEX_CHOICES = [...SEXES, 'both'] as const;
export type SexChoice = (typeof SEX_CHOICES)[number];

/** Absent, a file of regions opens on them, and any other on the maps. */
export const part = viewOption('atlas', z.enum(PARTS).optional(), undefined, { history: true });
/** Absent, it is the explorer's. */
export const sexChoice = viewOption('atlas-sex', z.enum(SEX_CHOICES).optional(), undefined);
export const ages = viewOption('atlas-ages', rangeSchema.optional(), undefined);
export const years = viewOption('atlas-years', rangeSchema.optional(), undefined);
export const mapKind = viewOption('atlas-map', z.enum(MAP_KINDS), 'shocks');
/** The years that are ranked. Absent, they are those of the episode that most tables had. */
export const episode = viewOption('atlas-episode', rangeSchema.optional(), undefined);
export const paceYears = viewOption('atlas-pace', rangeSchema.optional(), undefined);
/** The ids of the populations whose life expectancy is drawn. */
export const lifeIds = viewOption('atlas-life', z.array(z.string()).optional(), undefined);
export const lifeAge = viewOption('atlas-age', z.int().optional(), undefined);
export const horizon = viewOption('atlas-to', z.int().optional(), undefined);
export const sharesTrend = viewOption('atlas-shared', z.boolean(), false);
export const wholePast = viewOption('atlas-past', z.boolean(), false);

export const regionChoices = {
  measure: viewOption('regions-measure', z.enum(REGION_MEASURES), 'e0'),
  years: viewOption('regions-years', rangeSchema.optional(), undefined),
  whole: viewOption('regions-whole', z.string().optional(), undefined),
  standard: viewOption('regions-standard', z.enum(STANDARD_NAMES), 'esp2013'),
  horizon: viewOption('regions-to', z.int().optional(), undefined),
};
