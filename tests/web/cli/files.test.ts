import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CLI, lexiscope } from '../support/command-line.ts';
import { scratchFolder } from '../support/scratch.ts';
import { writeSimulatedHmd } from '../support/simulated-files.ts';

const scratch = scratchFolder();
const at = (...names) => join(scratch, ...names);
const text = (path) => fs.readFileSync(path, 'utf8');
const { files } = writeSimulatedHmd(at('SIM'));
const males = ['--sex', 'male', '--ages', '60:80'];
const fit = ['fit', at('SIM'), ...males];

/** Runs a line of bash, in which "$@" is the command. */
const shell = (line, ...args) =>
  spawnSync('bash', ['-o', 'pipefail', '-c', line, 'bash', process.execPath, CLI, ...args], {
    encoding: 'utf8',
    cwd: scratch,
  });

function folderWithEarlierFile(name) {
  fs.mkdirSync(at(name));
  fs.writeFileSync(at(name, 'out.csv'), 'earlier');
  return at(name, 'out.csv');
}

describe('an output that is an input is refused', () => {
  fs.symlinkSync(files[0], at('soft.txt'));
  fs.linkSync(files[0], at('hard.txt'));
  fs.symlinkSync(at('SIM'), at('alias'));
  fs.writeFileSync(at('spec.json'), '{}');

  test.each([
    ['in a folder', fit, files[0]],
    ['through a link', fit, at('soft.txt')],
    ['through a hard link', fit, at('hard.txt')],
    ['through a linked folder', fit, at('alias', 'Deaths_1x1.txt')],
    ['the spec', [...fit, '--spec', at('spec.json')], at('spec.json')],
    ['by read', ['read', at('SIM'), ...males], files[1]],
    ['by compare', ['compare', at('SIM'), ...males], files[1]],
    ['by analyse', ['analyse', at('SIM'), ...males], files[1]],
  ])('%s', (_name, args, out) => {
    const before = text(out);
    const { status, stderr } = lexiscope(...args, '--format', 'json', '--out', out);
    expect([status, text(out)]).toEqual([2, before]);
    expect(stderr).toContain('would overwrite the input');
  });

  test('on standard input', () => {
    const { status, stderr } = shell(
      '"$@" < hard.txt',
      'read',
      '-',
      files[1],
      '-f',
      'csv',
      '-o',
      'hard.txt',
    );
    expect([status, stderr]).toEqual([2, expect.stringContaining('would overwrite the input')]);
  });

  test('under a name that --all chose', () => {
    fs.mkdirSync(at('own'));
    const input = at('own', 'simulated-male-pspline.json');
    fs.writeFileSync(input, '{}');
    expect(lexiscope(...fit, '--all', '--spec', input, '--out', at('own')).status).toBe(2);
    expect(text(input)).toBe('{}');
  });
});

test('a result that lies beside the data can be written again', () => {
  writeSimulatedHmd(at('again'));
  const run = () => lexiscope('fit', at('again'), ...males, '--out', at('again', 'result.json'));
  expect([run().status, run().status]).toEqual([0, 0]);
});

test('a write that fails half-way leaves the earlier file alone, and exits 1', () => {
  const out = folderWithEarlierFile('limited');
  const { status, stderr } = shell('ulimit -f 4; "$@"', ...fit, '--out', out);
  expect([status, text(out), fs.readdirSync(at('limited'))]).toEqual([1, 'earlier', ['out.csv']]);
  expect(stderr).toContain(`Cannot write ${out}`);
  expect(shell('ulimit -f 4; "$@" > cut.csv', ...fit, '-f', 'csv').status).toBe(1);
});

test.runIf(fs.existsSync('/dev/full'))('a full disk exits 1', () => {
  const { status, stderr } = shell('"$@" > /dev/full', ...fit, '-f', 'csv');
  expect([status, stderr]).toEqual([1, expect.stringContaining('the disk is full')]);
});

test('a link stays a link, a file keeps its permissions, and a named pipe is written to', () => {
  const out = folderWithEarlierFile('linked');
  fs.chmodSync(out, 0o600);
  fs.symlinkSync('out.csv', at('linked', 'link.csv'));
  expect(lexiscope(...fit, '--out', at('linked', 'link.csv')).status).toBe(0);
  expect(fs.lstatSync(at('linked', 'link.csv')).isSymbolicLink()).toBe(true);
  expect(fs.statSync(out).mode & 0o777).toBe(0o600);
  const piped = shell(
    'mkfifo pipe.csv; timeout 60 cat pipe.csv & "$@"; wait',
    ...fit,
    '--out',
    'pipe.csv',
  );
  expect(piped.stdout).toBe(text(out));
});

test('a closed pipe loses no file, and hides no failure', () => {
  const closed = '"$@" 2>&1 | true';
  expect(shell(closed, 'analyse', at('SIM'), '--ages', '60:80', '--out', 'one.json').status).toBe(
    0,
  );
  expect(JSON.parse(text(at('one.json'))).sex).toBe('female');
  expect(shell(closed, 'fit', at('SIM'), '--ages', '60:80', '--all', '--out', 'every').status).toBe(
    0,
  );
  expect(fs.readdirSync(at('every'))).toHaveLength(3);
  fs.rmSync(writeSimulatedHmd(at('broken'), 'Broken').files[1]);
  expect(shell(closed, ...fit.toSpliced(1, 0, at('broken')), '--all', '-f', 'json').status).toBe(2);
});

test('names that collide follow the order of the populations, and the summary gives them', () => {
  // The first is much the slower, so with two workers it ends last.
  const rows = ['Area', 'Area*'].flatMap((area, k) =>
    Array.from({ length: k ? 25 : 6000 }, (_, cell) => {
      const side = k ? 5 : 75;
      return `${area},${1900 + Math.floor(cell / side)},${20 + (cell % side)},${50 + ((cell * 7) % 23)},10000`;
    }),
  );
  fs.writeFileSync(at('areas.csv'), ['region,year,age,deaths,exposure', ...rows].join('\n'));
  for (const workers of ['1', '2']) {
    const out = at(`areas-${workers}`);
    const { stdout, stderr } = lexiscope(
      'fit',
      at('areas.csv'),
      '--all',
      '-j',
      workers,
      '--out',
      out,
    );
    const owners = ['area-pspline.json', 'area-pspline-2.json'].map(
      (name) => JSON.parse(text(join(out, name))).population,
    );
    expect(owners, stderr).toEqual(['Area', 'Area*']);
    expect(stdout).toMatch(/Area\* +fitted +area-pspline-2\.json/);
  }
});

test('Ctrl-C during an export exits 130, and leaves the earlier file alone', () => {
  const out = folderWithEarlierFile('interrupted');
  // The warning of a short table is the last thing said before the export, so the signal comes then.
  fs.writeFileSync(
    at('interrupt.cjs'),
    `process.stderr.write = (said) => /^Warning/.test(said) && process.kill(process.pid, 'SIGINT');`,
  );
  const short = ['--years', '1995:2004', '--forecast', '2020', '--set', 'forecast.method=trend'];
  const { status } = spawnSync(process.execPath, [
    '--require',
    at('interrupt.cjs'),
    CLI,
    ...fit,
    ...short,
    '--out',
    out,
  ]);
  expect([status, text(out), fs.readdirSync(at('interrupted'))]).toEqual([
    130,
    'earlier',
    ['out.csv'],
  ]);
});

test('a key that the default model lacks is traced to the selection, with a remedy that works', () => {
  const short = [
    'analyse',
    at('SIM'),
    ...males,
    '--years',
    '1997:2004',
    '--set',
    'model.episodes=none',
  ];
  const { status, stderr } = lexiscope(...short);
  expect(status).toBe(2);
  expect(stderr).toMatch(/8 years.*"pspline".*"episodes".*"ridges"/);
  expect(lexiscope(...short, '--model', 'ridges').status).toBe(0);
});
