/** The z below which a standard normal value lies with this probability. */
export function normalQuantile(probability: number): number {
  return Math.sign(probability - 0.5) * normalMultiplier(Math.abs(2 * probability - 1));
}

/** The z for which a standard normal value lies in [-z, z] with probability `level`. */
export function normalMultiplier(level: number): number {
  // Newton's method on P(|Z| < z) = 2 density(z) (z + z^3/3 + z^5/15 + ...). The function is
  // concave, so the iterates rise to the root from zero.
  let z = 0;
  for (let step = 1; step > 1e-12; z += step) {
    let series = 0;
    for (let term = z, k = 3; term > 1e-17; term *= (z * z) / k, k += 2) series += term;
    const density = Math.exp(-0.5 * z * z) / Math.sqrt(2 * Math.PI);
    step = level / (2 * density) - series;
  }
  return z;
}
