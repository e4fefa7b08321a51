const MINUS = '−';

/** Making a format costs far more than using it. */
function formatter(
  optionsFor: (digits: number) => Intl.NumberFormatOptions,
): (value: number, digits?: number) => string {
  const formats: Intl.NumberFormat[] = [];
  return (value, digits = 0) => {
    formats[digits] ??= new Intl.NumberFormat('en-GB', {
      signDisplay: 'negative',
      ...optionsFor(digits),
    });
    return formats[digits].format(value).replace('-', MINUS);
  };
}

function decimals(digits: number): Intl.NumberFormatOptions {
  return { minimumFractionDigits: digits, maximumFractionDigits: digits };
}

/** 12,345.7, given the number of decimals. */
export const fixed = formatter(decimals);

/** +12,345.7 */
export const signed = formatter((digits) => ({ ...decimals(digits), signDisplay: 'exceptZero' }));

const rounded = formatter((digits) => ({ maximumSignificantDigits: digits }));

/** 0.00123, 45,600 or 1.23e+8 */
export function significant(value: number, digits = 3): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-6 || size >= 1e7))
    return Number(value.toPrecision(digits)).toExponential();
  return rounded(value, digits);
}

/** 370, 12,000 or 1.1 million */
export function roughCount(count: number): string {
  return Math.abs(count) < 995_000
    ? rounded(Math.round(count), 2)
    : `${fixed(count / 1e6, 1)} million`;
}

/** 372, 12,300 or 1.12 million: for a count that stands beside its interval. */
export function roundCount(count: number): string {
  return Math.abs(count) < 999_500
    ? rounded(Math.round(count), 3)
    : `${fixed(count / 1e6, 2)} million`;
}

/** The change, in per cent, that an effect on the log scale makes to a rate. */
export function percentOf(logEffect: number): number {
  return 100 * Math.expm1(logEffect);
}

/** +4.2% or −31% */
export function signedPercent(percent: number): string {
  return `${signed(percent, Math.abs(percent) < 9.95 ? 1 : 0)}%`;
}

export function pValueText(p: number): string {
  return p < 0.001 ? '< 0.001' : fixed(p, 3);
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
