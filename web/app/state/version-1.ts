// Links and saved analyses of version 1 left some meanings to the release that made them. They are
// written out here, on entry, so that nothing after it asks where work came from.
import type { Population } from '../../data/population.ts';
import { rangesOf } from '../../data/select.ts';
import { hasCounts, narrowed } from '../../engine/defaults.ts';
import type { ModelKind, Spec } from '../../engine/spec.ts';
import { paperRivals } from '../../measures/outlook/rivals.ts';
import type { Settings, ViewState } from './link.ts';
import { valueAt } from './paths.ts';

// Kirkby and Currie's ages, and years that take in 1918.
const AGES: [number, number] = [10, 90];
const FIRST_YEAR = 1900;
/** With fewer ages or years than this, shocks cannot be told from the surface. */
const FEWEST_LINES_FOR_SHOCKS = 10;

const COMPARISON: ViewState = {
  methods: JSON.stringify(['pspline', 'shocks', 'ridges', 'thin-plate', 'hyndman-ullah']),
  presets: 'plain',
  origins: '1',
  by: 'penalty',
};

/** The view, with what the first release showed unasked. The second wrote keys that it lacked. */
function viewOfVersion1(spec: Spec, view: ViewState): ViewState {
  if (spec.closing !== undefined || (spec.forecast?.method ?? 'penalty') !== 'penalty') return view;
  const rivals = paperRivals(spec);
  return { ...COMPARISON, ...(rivals.length > 0 && { overlay: JSON.stringify(rivals) }), ...view };
}

export function fromVersion1({ spec, view }: Settings): Settings {
  const detects = valueAt(spec, ['model', 'episodes']) === 'detect';
  return { spec, view: viewOfVersion1(spec, view), ...(detects && { found: 'unrecorded' }) };
}

/** For new data, which the choices of old work should not follow. */
export function withoutVersion1(view: ViewState): ViewState {
  const written = viewOfVersion1({}, {});
  if (view.presets !== written.presets) return view;
  return Object.fromEntries(Object.entries(view).filter(([key, text]) => text !== written[key]));
}

function firstModel(population: Population): ModelKind {
  if (!hasCounts(population)) return 'median';
  const lines = Math.min(population.ages.length, population.years.length);
  return population.layout === 'period' && lines >= FEWEST_LINES_FOR_SHOCKS ? 'shocks' : 'pspline';
}

/** What a link means if it names an example and gives no spec. `own` is the example's. */
export function specOfBareLink(population: Population, own: Spec = {}): Spec {
  const { ages, years } = rangesOf(population);
  const firstYear = population.layout === 'period' ? FIRST_YEAR : years[0];
  const select = { ages: narrowed(ages, AGES), years: narrowed(years, [firstYear, years[1]]) };
  return { model: { kind: firstModel(population) }, ...own, select: { ...select, ...own.select } };
}
