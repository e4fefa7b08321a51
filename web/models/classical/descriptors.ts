// Their terms are in cpp/models/classical/family.cpp.
import type { Citation } from '../descriptor.ts';
import { allOptions, classical, cohortOptions, commonOptions } from './member.ts';

function source(authors: string, title: string, place: string, doi: string): Citation {
  return { authors, title, place, href: `https://doi.org/${doi}` };
}

/** Below this age, log rates are far from a straight line. */
const FIRST_OLD_AGE = 40;
const INSURANCE = 'Insurance: Mathematics and Economics';
const CAIRNS_ET_AL = source(
  'Cairns, A. J. G., Blake, D., Dowd, K., Coughlan, G. D., Epstein, D., Ong, A. and Balevich, I. (2009)',
  'A quantitative comparison of stochastic mortality models using data from England and Wales and the United States',
  'North American Actuarial Journal 13',
  '10.1080/10920277.2009.10597538',
);

export const CLASSICAL = [
  classical('lee-carter', commonOptions, {
    label: 'Lee-Carter',
    summary: 'One index over time, which each age follows at a pace of its own.',
    formula: 'a(x) + b(x) k(t)',
    indices: ['Period index'],
    estimatedLoadings: true,
    citation: source(
      'Lee, R. D. and Carter, L. R. (1992)',
      'Modeling and forecasting U.S. mortality',
      'Journal of the American Statistical Association 87',
      '10.1080/01621459.1992.10475265',
    ),
  }),
  classical('renshaw-haberman', allOptions, {
    label: 'Renshaw-Haberman',
    summary: 'Lee-Carter, with an effect for each year of birth.',
    formula: 'a(x) + b(x) k(t) + g(t − x)',
    indices: ['Period index'],
    estimatedLoadings: true,
    citation: source(
      'Renshaw, A. E. and Haberman, S. (2006)',
      'A cohort-based extension to the Lee-Carter model for mortality reduction factors',
      `${INSURANCE} 38`,
      '10.1016/j.insmatheco.2005.12.001',
    ),
  }),
  classical('apc', cohortOptions, {
    label: 'Age-period-cohort',
    summary: 'One effect for each age, each year and each year of birth, added together.',
    formula: 'a(x) + k(t) + g(t − x)',
    indices: ['Period index'],
    citation: CAIRNS_ET_AL,
  }),
  classical('cbd', commonOptions, {
    label: 'Cairns-Blake-Dowd',
    summary: 'A straight line in age for each year, whose height and slope move over time.',
    formula: 'k₁(t) + (x − m) k₂(t)',
    indices: ['Height', 'Slope'],
    firstAge: FIRST_OLD_AGE,
    citation: source(
      'Cairns, A. J. G., Blake, D. and Dowd, K. (2006)',
      'A two-factor model for stochastic mortality with parameter uncertainty',
      'Journal of Risk and Insurance 73',
      '10.1111/j.1539-6975.2006.00195.x',
    ),
  }),
  classical('m7', cohortOptions, {
    label: 'M7',
    summary: 'Cairns-Blake-Dowd, with a curve in age and an effect for each year of birth.',
    formula: 'k₁(t) + (x − m) k₂(t) + ((x − m)² − s²) k₃(t) + g(t − x)',
    indices: ['Height', 'Slope', 'Curvature'],
    firstAge: FIRST_OLD_AGE,
    citation: CAIRNS_ET_AL,
  }),
  classical('plat', cohortOptions, {
    label: 'Plat',
    summary:
      'Age-period-cohort, with a second index that tilts the younger ages against the older.',
    formula: 'a(x) + k₁(t) + (m − x) k₂(t) + g(t − x)',
    indices: ['Height', 'Tilt'],
    firstAge: FIRST_OLD_AGE,
    citation: source(
      'Plat, R. (2009)',
      'On stochastic mortality modeling',
      `${INSURANCE} 45`,
      '10.1016/j.insmatheco.2009.08.006',
    ),
  }),
  classical('hermite', commonOptions, {
    label: 'Hermite spline',
    summary: 'A cubic in age for each year, which levels off at the oldest age.',
    formula: 'h₁(x) k₁(t) + h₂(x) k₂(t) + h₃(x) k₃(t)',
    indices: ['Youngest age', 'Oldest age', 'Slope at the youngest age'],
    firstAge: FIRST_OLD_AGE,
    citation: {
      authors: 'Tang, S., Li, J. and Tickle, L. (2022)',
      title: 'A Hermite spline approach for modelling population mortality',
      place: 'Annals of Actuarial Science',
      href: 'https://www.cambridge.org/core/product/14724D8456A87746F69E0CC60B703887',
    },
  }),
] as const;
