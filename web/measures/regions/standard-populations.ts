// The populations by which rates are standardised for age.

export const STANDARD_NAMES = ['esp2013', 'who'] as const;
export type StandardName = (typeof STANDARD_NAMES)[number];

const BAND = 5;

/** People at 0–4, 5–9 and so on. The last band is open. */
export const STANDARD_POPULATIONS: Record<StandardName, { label: string; people: number[] }> = {
  // Eurostat (2013), Revision of the European Standard Population.
  esp2013: {
    label: 'European standard of 2013',
    people: [
      5000, 5500, 5500, 5500, 6000, 6000, 6500, 7000, 7000, 7000, 7000, 6500, 6000, 5500, 5000,
      4000, 2500, 1500, 800, 200,
    ],
  },
  // Ahmad and others (2001), Age standardization of rates: a new WHO standard.
  who: {
    label: 'WHO standard',
    people: [
      8860, 8690, 8600, 8470, 8220, 7930, 7610, 7150, 6590, 6040, 5370, 4550, 3720, 2960, 2210,
      1520, 910, 440, 150, 40, 5,
    ],
  },
};

/** The shares of groups that start at `ages`, the last being open. Within a band, ages are even. */
export function sharesOf(standard: StandardName, ages: number[]): number[] {
  const from = (age: number): number =>
    STANDARD_POPULATIONS[standard].people.reduce(
      (sum, people, band) => sum + people * Math.min(1, Math.max(0, band + 1 - age / BAND)),
      0,
    );
  return ages.map((age, i) => (from(age) - from(ages[i + 1] ?? Infinity)) / from(ages[0]));
}
