import { hyndmanUllah, thinPlate } from './baselines/descriptors.ts';
import { CLASSICAL } from './classical/descriptors.ts';
import { pspline } from './poisson/pspline.ts';
import { ridges } from './poisson/ridges.ts';
import { shocks } from './poisson/shocks.ts';
import { median, respect } from './respect/descriptors.ts';

/** Every model. A new one needs a line here, and nothing else outside its own folder. */
export const LIST = [
  pspline,
  shocks,
  ridges,
  median,
  respect,
  thinPlate,
  hyndmanUllah,
  ...CLASSICAL,
] as const;
