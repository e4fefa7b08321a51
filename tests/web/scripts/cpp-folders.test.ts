import { expect, test } from 'vitest';
import { orderFaults } from '../../../scripts/lib/cpp-folders.js';

test('a folder of cpp may include itself and earlier ones, but no later one', () => {
  const source = '#include "episodes/a.h"\n#include "table/table.h"\n#include "solvers/l1/b.h"\n';
  expect(orderFaults('episodes/a.cpp', source)).toEqual([
    'cpp/episodes/a.cpp includes solvers/l1/b.h, which lies in a later folder.',
  ]);
  expect(orderFaults('forecast/a.cpp', source)).toEqual([]);
});

test('a folder with no place in the order is a fault', () => {
  expect(orderFaults('new/a.cpp', '')).toHaveLength(1);
});
