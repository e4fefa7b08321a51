import { capitalised } from '../../common/format.ts';
import {
  COLUMN_ROLES,
  type ColumnRole,
  FILE_ROLES,
  type FileRole,
  QUANTITIES,
  QUANTITY_NAMES,
  SEX_NAMES,
} from '../../data/roles.ts';
import { SEXES } from '../../data/table.ts';
import type { Option } from '../controls/index.ts';

const OTHER_NAMES: Partial<Record<ColumnRole, string>> = {
  population: 'name of the population',
  quantity: 'name of the quantity',
  cohort: 'year of birth',
  value: 'values',
  ignore: 'not used',
};

function nameOf(role: ColumnRole): string {
  const parts = role.split(':');
  const quantity = QUANTITIES.find((each) => parts.includes(each));
  const sex = SEXES.find((each) => parts.includes(each));
  const names = [quantity && QUANTITY_NAMES[quantity], sex && SEX_NAMES[sex]].filter(Boolean);
  return capitalised(names.join(', ') || (OTHER_NAMES[role] ?? role));
}

function optionsOf<Role extends ColumnRole>(roles: readonly Role[]): Option<Role>[] {
  return roles.map((value) => ({ value, label: nameOf(value) }));
}

export const FILE_ROLE_OPTIONS = optionsOf<FileRole>(FILE_ROLES);
export const COLUMN_ROLE_OPTIONS = optionsOf(COLUMN_ROLES);
export const SEX_OPTIONS = optionsOf(SEXES);
