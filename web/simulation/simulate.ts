import { drawPoisson, seededRandom } from '../common/random.ts';
import { type Grid, makeGrid, type Table } from '../data/table.ts';

/** An effect on the log rates of one calendar year, or of one birth cohort. */
export interface PlantedEffect {
  /** The year, or the year of birth. */
  line: number;
  /** At its peak: 0.1 raises mortality by about 10%. */
  size: number;
  /** A bell curve over age. Without it, every age has the same effect. */
  peak?: { age: number; spread: number };
}

export interface SimulationOptions {
  seed: number;
  sex: 'female' | 'male';
  /** People of this sex alive in an average year, all ages from 0 to 110 counted. */
  size: number;
  ages: [from: number, to: number];
  years: [from: number, to: number];
  periods: PlantedEffect[];
  cohorts: PlantedEffect[];
  /** Its mortality is `lead` years ahead of the usual in 1970, and falls at `pace` times the usual. */
  progress?: { lead: number; pace: number };
}

export interface Simulation {
  table: Table & { deaths: Grid; exposures: Grid };
  /** The components of the true log rates, which are their sum. */
  truth: { smooth: Grid; period: Grid; cohort: Grid };
}

export const SIMULATED_NAME = 'Simulated population';

const DEFAULTS: SimulationOptions = {
  seed: 1,
  sex: 'female',
  size: 3_000_000,
  ages: [0, 100],
  years: [1921, 2020],
  periods: [],
  cohorts: [],
};
const OLDEST_AGE = 110;

function bell(value: number, centre: number, spread: number): number {
  return Math.exp(-0.5 * ((value - centre) / spread) ** 2);
}

/**
 * The shape of a rich country's mortality: childhood, a background level, an accident hump and a
 * logistic rise with age, each falling at its own pace. `t` is in centuries from 1970.
 */
function smoothRate(sex: SimulationOptions['sex'], age: number, year: number): number {
  const male = sex === 'male';
  const t = (year - 1970) / 100;
  const transition = Math.tanh(2.2 * (t + 0.15));
  const childhood = (male ? 0.024 : 0.019) * Math.exp(-1.5 * transition - 1.3 * t);
  const background = (male ? 0.0004 : 0.0003) * Math.exp(-1.1 * transition - 1.4 * t);
  const hump = (male ? 0.0008 : 0.00025) * Math.exp(-2.2 * t) * bell(Math.log(age + 1), 3.2, 0.28);
  const level = (male ? 0.0135 : 0.0085) * Math.exp(-1.15 * t - 0.55 * t * Math.tanh(2 * t));
  const odds = level * Math.exp((0.101 + (male ? 0 : 0.008) + 0.018 * t) * (age - 60));
  return childhood / (1 + 2.2 * age) ** 2 + background + hump + odds / (1 + odds);
}

/** Person-years before scaling: slowly swinging births, thinned by the cohort's own mortality. */
function survivors(sex: SimulationOptions['sex'], cohort: number): number[] {
  let alive = 1 + 0.12 * Math.sin((cohort - 1952) / 6) + 0.25 * Math.tanh((cohort - 1900) / 50);
  return Array.from({ length: OLDEST_AGE + 1 }, (_, age) => {
    // Early cohorts grew up in the conditions of 1900, not in ever worse ones.
    const halfYear = Math.exp(-smoothRate(sex, age, Math.max(cohort + age, 1900)) / 2);
    alive *= halfYear ** 2;
    return alive / halfYear;
  });
}

function exposureModel(options: SimulationOptions): (age: number, year: number) => number {
  const [firstYear, lastYear] = options.years;
  const firstCohort = firstYear - OLDEST_AGE;
  const cohorts = sequence([firstCohort, lastYear]).map((born) => survivors(options.sex, born));
  const unscaled = (age: number, year: number): number => cohorts[year - age - firstCohort][age];
  let total = 0;
  for (let year = firstYear; year <= lastYear; year++) {
    for (let age = 0; age <= OLDEST_AGE; age++) total += unscaled(age, year);
  }
  const scale = (options.size * (lastYear - firstYear + 1)) / total;
  // Three digits keep a written table small.
  return (age, year) => Number((scale * unscaled(age, year)).toPrecision(3));
}

function effectOn(effects: PlantedEffect[], line: number, age: number): number {
  return effects
    .filter((effect) => effect.line === line)
    .reduce((sum, { size, peak }) => sum + size * (peak ? bell(age, peak.age, peak.spread) : 1), 0);
}

function sequence([from, to]: [number, number]): number[] {
  return Array.from({ length: to - from + 1 }, (_, index) => from + index);
}

/** Poisson deaths around a known surface. Ages may run from 0 to 110. */
export function simulate(given: Partial<SimulationOptions> = {}): Simulation {
  const options = { ...DEFAULTS, ...given };
  const frame = { ages: sequence(options.ages), years: sequence(options.years) };
  const over = (valueAt: (age: number, year: number) => number): number[][] =>
    frame.ages.map((age) => frame.years.map((year) => valueAt(age, year)));
  const { lead, pace } = options.progress ?? { lead: 0, pace: 1 };
  const smooth = over((age, year) =>
    Math.log(smoothRate(options.sex, age, 1970 + lead + pace * (year - 1970))),
  );
  const period = over((age, year) => effectOn(options.periods, year, age));
  const cohort = over((age, year) => effectOn(options.cohorts, year - age, age));
  const exposures = over(exposureModel(options));
  const random = seededRandom(options.seed);
  const deaths = exposures.map((row, i) =>
    row.map((exposure, j) =>
      drawPoisson(random, exposure * Math.exp(smooth[i][j] + period[i][j] + cohort[i][j])),
    ),
  );
  return {
    table: {
      population: SIMULATED_NAME,
      sex: options.sex,
      layout: 'period',
      ...frame,
      ageWidths: frame.ages.map(() => 1),
      yearWidths: frame.years.map(() => 1),
      lastAgeIsOpen: false,
      deaths,
      exposures,
      rates: makeGrid(frame, (i, j) => deaths[i][j] / exposures[i][j]),
      notes: [],
    },
    truth: { smooth, period, cohort },
  };
}
