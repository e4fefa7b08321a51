import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as lexiscope from '../../../dist/node/index.js';
import { run } from '../../fixtures/release-64aa78c-program.js';

test('a program of release 64aa78c gives what it gave', async () => {
  const then = JSON.parse(readFileSync('tests/fixtures/release-64aa78c-program.json', 'utf8'));
  const now = await run(lexiscope, 'public/examples/denmark/denmark.csv');
  expect(now.text).toEqual(then.text);
  for (const [name, keys] of Object.entries(then.keys)) {
    expect(now.keys[name], name).toEqual(expect.arrayContaining(keys));
  }
  for (const [name, numbers] of Object.entries(then.numbers)) {
    expect(now.numbers[name], name).toEqual(numbers.map((number) => expect.closeTo(number, 5)));
  }
});
