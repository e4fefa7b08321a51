// Simulated regions with known rates. They differ in ways that the regions' model does not assume:
// heavy tails, a link with size, humps and steps at random ages, a wandering level, an epidemic
// among the old, and a cohort of their own.
import { drawNormal, drawPoisson, type Random, seededRandom } from '../common/random.ts';
import { standardOf } from '../data/standard/standard.ts';
import { lifeTable } from '../life/life-table.ts';

export interface RegionsDesign {
  seed: number;
  count: number;
  /** People in the smallest and the largest. The others lie evenly between on the log scale. */
  sizes: [number, number];
  years: [number, number];
  /** The first age of each group in the file. The last is open. */
  ages: number[];
  /** Multiplies every difference between the regions. */
  spread?: number;
}

export interface SimulatedRegion {
  name: string;
  people: number;
  /** The true life expectancy at an age, at the mean rates of some years. */
  expectancy(age: number, years: [number, number]): number;
}

export const ABRIDGED_AGES = [0, 1, ...Array.from({ length: 18 }, (_, k) => 5 * (k + 1))];
const OLDEST = 110;
const YEARLY_FALL = 0.015;

/** Student's t with 5 degrees of freedom, scaled to a variance of one. */
function drawHeavy(random: Random): number {
  const squares = [1, 2, 3, 4, 5].reduce((sum) => sum + drawNormal(random) ** 2, 0);
  return drawNormal(random) * Math.sqrt(3 / squares);
}

/** By age and years since the first, the log of a region's rates over the common ones. */
function drawDeparture(
  random: Random,
  smallness: number,
  yearCount: number,
): (age: number, year: number) => number {
  const normal = (sd: number): number => sd * drawNormal(random);
  const deprivation = 0.07 * drawHeavy(random) + 0.04 * smallness;
  const [hump, humpAge] = [normal(0.2), 18 + 17 * random()];
  const [step, stepAge] = [normal(0.04), 50 + 35 * random()];
  const [cohort, cohortAge] = [normal(0.05), 40 + 30 * random()];
  const infants = normal(0.2);
  const [epidemic, epidemicYear] = [-0.05 * Math.log(1 - random()), Math.max(0, yearCount - 3)];
  let level = 0;
  const walk = Array.from({ length: yearCount }, () => {
    level += normal(0.008);
    return level;
  });
  const bell = (distance: number, width: number): number =>
    Math.exp(-((distance / width) ** 2) / 2);
  return (age, year) =>
    deprivation * (0.4 + 1.4 * bell(age - 48, 22)) +
    hump * bell(age - humpAge, 6) +
    (age >= stepAge ? step : 0) +
    cohort * bell(age - year - cohortAge, 4) +
    (age === 0 ? infants : 0) +
    (year === epidemicYear && age >= 70 ? epidemic : 0) +
    walk[year];
}

/** A CSV file of males with a column of regions, and the truth behind it, smallest region first. */
export function simulateRegions(design: RegionsDesign): { text: string; truth: SimulatedRegion[] } {
  const { seed, count, sizes, years, ages, spread = 1 } = design;
  const random = seededRandom(seed);
  const base = standardOf('male').at(-1)?.logRates ?? [];
  const tableOf = (rates: number[], from = 0): ReturnType<typeof lifeTable> =>
    lifeTable(
      rates.map((rate, age) => ({ age, width: age === OLDEST ? Infinity : 1, rate })).slice(from),
      'male',
    );
  const lines = ['Region,Sex,Year,Age,Deaths,Exposure'];
  const truth = Array.from({ length: count }, (_, k): SimulatedRegion => {
    const name = `Simulated ${String(k + 1).padStart(3, '0')}`;
    const along = k / (count - 1);
    const people = sizes[0] * (sizes[1] / sizes[0]) ** along;
    const yearCount = years[1] - years[0] + 1;
    const departure = drawDeparture(random, 1 - 2 * along, yearCount);
    const rates = Array.from({ length: yearCount }, (_year, t) =>
      base.map((log, age) =>
        Math.exp(log + YEARLY_FALL * (yearCount - 1 - t) + spread * departure(age, t)),
      ),
    );
    // Some regions are young, and some old.
    const growth = 0.006 + 0.005 * drawNormal(random);
    const shape = tableOf(rates[0]).map(({ age, Lx }) => Lx * Math.exp(-growth * age));
    const scale = people / shape.reduce((sum, one) => sum + one);
    rates.forEach((column, t) => {
      ages.forEach((age, i) => {
        const end = ages[i + 1] ?? OLDEST + 1;
        let [exposure, mean] = [0, 0];
        for (let x = age; x < end; x++) {
          exposure += scale * shape[x];
          mean += scale * shape[x] * column[x];
        }
        const label = end > OLDEST ? `${age}+` : end - age > 1 ? `${age}-${end - 1}` : age;
        const deaths = drawPoisson(random, mean);
        lines.push(`${name},Male,${years[0] + t},${label},${deaths},${exposure.toFixed(2)}`);
      });
    });
    const expectancy: SimulatedRegion['expectancy'] = (age, [from, to]) => {
      const pooled = rates.slice(from - years[0], to - years[0] + 1);
      const means = base.map(
        (_log, x) => pooled.reduce((sum, one) => sum + one[x], 0) / pooled.length,
      );
      return tableOf(means, age)[0].ex;
    };
    return { name, people, expectancy };
  });
  return { text: `${lines.join('\n')}\n`, truth };
}
