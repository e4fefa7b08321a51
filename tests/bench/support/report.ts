export const tally = { met: 0, missed: [] as string[], failed: [] as string[], skipped: 0 };
/** The last label that was not indented: what the indented ones speak of. */
let subject = '';

interface Target {
  atMost?: number;
  atLeast?: number;
  /** The figure is set against a peer that ran on the same machine. */
  peer?: boolean;
}

const digits = new Intl.NumberFormat('en-GB', { maximumSignificantDigits: 3 });

/**
 * Prints one figure, and beside it each of its targets as met or missed. A miss against a peer, or
 * of memory, fails the run. Other figures depend too much on the machine.
 */
export function report(label: string, value: number, unit: string, ...targets: Target[]) {
  const isDetail = label.startsWith(' ');
  if (!isDetail) subject = label;
  const verdicts = targets.map(({ atMost, atLeast, peer }) => {
    const met = value <= (atMost ?? Infinity) && value >= (atLeast ?? -Infinity);
    if (met) tally.met++;
    else
      tally[peer || unit === 'MB' ? 'failed' : 'missed'].push(
        isDetail ? `${subject}: ${label.trim()}` : label,
      );
    const bounds = [
      atLeast !== undefined && `at least ${atLeast}`,
      atMost !== undefined && `at most ${digits.format(atMost)}`,
    ];
    return `${bounds.filter(Boolean).join(' and ')}: ${met ? 'met' : 'MISSED'}`;
  });
  const figure = `${digits.format(value).padStart(9)} ${unit.padEnd(6)}`;
  console.log(`  ${label.padEnd(68)}${figure} ${verdicts.join('; ')}`.trimEnd());
}

export function skip(label: string, reason: string) {
  tally.skipped++;
  console.log(`  ${label}: skipped (${reason})`);
}
