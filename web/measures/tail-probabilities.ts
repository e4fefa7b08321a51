// The chance of a statistic as extreme as the one seen, for the tests of a graduation.

function logGamma(x: number): number {
  // Stirling's series, after the recurrence has taken x to where it is exact to 1e-12.
  let shift = 0;
  let z = x;
  for (; z < 12; z++) shift += Math.log(z);
  const series = (1 / 12 - (1 / 360 - (1 / 1260 - 1 / (1680 * z * z)) / (z * z)) / (z * z)) / z;
  return (z - 0.5) * Math.log(z) - z + 0.5 * Math.log(2 * Math.PI) + series - shift;
}

function choose(n: number, k: number): number {
  if (k < 0 || k > n) return 0;
  return Math.exp(logGamma(n + 1) - logGamma(k + 1) - logGamma(n - k + 1));
}

/** P(X > value). The degrees of freedom need not be whole. Exact to about 1e-12, absolutely. */
export function chiSquaredTail(value: number, freedom: number): number {
  const [a, x] = [freedom / 2, value / 2];
  if (x <= 0) return 1;
  if (x > a + 40 + 10 * Math.sqrt(a)) return 0;
  // The series of the lower incomplete gamma function.
  let sum = 0;
  for (let term = 1 / a, k = 1; term > 1e-17 * sum; term *= x / (a + k), k++) sum += term;
  return Math.max(0, 1 - sum * Math.exp(a * Math.log(x) - x - logGamma(a)));
}

/** P(Z > z). */
export function normalTail(z: number): number {
  const half = chiSquaredTail(z * z, 1) / 2;
  return z > 0 ? half : 1 - half;
}

/** The chance of signs at least as uneven, either way. */
export function signsTail(positive: number, negative: number): number {
  const count = positive + negative;
  let ways = 0;
  for (let k = 0; k <= Math.min(positive, negative); k++) ways += choose(count, k);
  return Math.min(1, (2 * ways) / 2 ** count);
}

/** The chance of so few runs among these signs, or fewer (Wald and Wolfowitz, 1940). */
export function runsTail(runs: number, positive: number, negative: number): number {
  if (positive === 0 || negative === 0) return 1;
  const splits = (above: number, below: number): number =>
    choose(positive - 1, above - 1) * choose(negative - 1, below - 1);
  let ways = 0;
  for (let count = 2; count <= runs; count++) {
    const [fewer, more] = [Math.floor(count / 2), Math.ceil(count / 2)];
    ways += splits(fewer, more) + splits(more, fewer);
  }
  return Math.min(1, ways / choose(positive + negative, positive));
}
