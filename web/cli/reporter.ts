import type { Progress } from '../workers/protocol.ts';
import { printable } from './output.ts';

/** A job that ends sooner than this shows no progress. */
const FIRST_REPORT_MS = 500;
const TERMINAL_INTERVAL_MS = 100;
const LOG_INTERVAL_MS = 5000;
const ERASE_LINE = '\r\x1b[K';

function describe({ stage, fraction, best }: Progress): string {
  const done = Number.isFinite(fraction) ? ` ${Math.round(100 * Number(fraction))}%` : '';
  const score = Number.isFinite(best) ? `, best score ${Number(best?.toPrecision(5))}` : '';
  return printable(stage + done + score);
}

/** Standard error: progress on one line of a terminal, or now and then in a log, and remarks. */
export class Reporter {
  readonly #quiet: boolean;
  #nextReport = performance.now() + FIRST_REPORT_MS;
  #lineShown = false;

  constructor(quiet = false) {
    this.#quiet = quiet;
  }

  readonly progress = (progress: Progress): void => {
    if (this.#quiet || performance.now() < this.#nextReport) return;
    const { isTTY, columns } = process.stderr;
    const text = describe(progress);
    process.stderr.write(isTTY ? ERASE_LINE + text.slice(0, (columns || 80) - 1) : `${text}\n`);
    this.#lineShown = isTTY;
    this.#nextReport = performance.now() + (isTTY ? TERMINAL_INTERVAL_MS : LOG_INTERVAL_MS);
  };

  /** A line that `--quiet` leaves out. */
  say(line: string): void {
    if (!this.#quiet) this.insist(line);
  }

  /** A line that even `--quiet` prints. */
  insist(line: string): void {
    this.clear();
    process.stderr.write(`${printable(line)}\n`);
  }

  warn(warnings: string[]): void {
    for (const warning of warnings) this.say(`Warning: ${warning}`);
  }

  /** Takes the progress line off the terminal. */
  clear(): void {
    if (this.#lineShown) process.stderr.write(ERASE_LINE);
    this.#lineShown = false;
  }
}
