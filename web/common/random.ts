/** Uniform on [0, 1). */
export type Random = () => number;

/** The same seed gives the same numbers everywhere: a Weyl sequence through MurmurHash3's mixer. */
export function seededRandom(seed: number): Random {
  const mix = (value: number): number => {
    const first = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
    const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
    return (second ^ (second >>> 16)) >>> 0;
  };
  let state = mix(seed);
  return (): number => {
    state = (state + 0x9e3779b9) >>> 0;
    return mix(state) / 2 ** 32;
  };
}

/** A standard normal draw, by Box and Muller's transform. */
export function drawNormal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

/** exp(-mean) must stay far from underflow. */
const LARGEST_INVERTED_MEAN = 500;

function invertPoisson(uniform: number, mean: number): number {
  let count = 0;
  let probability = Math.exp(-mean);
  for (let rest = uniform - probability; rest > 0 && probability > 0; rest -= probability) {
    count += 1;
    probability *= mean / count;
  }
  return count;
}

/**
 * A Poisson draw. Large means use the normal with a Cornish-Fisher term for the skew, whose error
 * there is far below what any sample can show. Every draw takes two uniforms, so changing
 * one cell of a simulation leaves the noise in the others as it was.
 */
export function drawPoisson(random: Random, mean: number): number {
  if (mean > LARGEST_INVERTED_MEAN) {
    const z = drawNormal(random);
    return Math.round(mean + Math.sqrt(mean) * z + (z * z - 1) / 6);
  }
  random();
  return invertPoisson(random(), mean);
}
