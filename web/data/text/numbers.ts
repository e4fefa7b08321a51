export type DecimalMark = '.' | ',';

export interface Decimal {
  mark: DecimalMark;
  /** The first number that can be read with this mark only. */
  shownBy?: { text: string; line: number };
  note?: string;
}

const LONGEST_NUMBER = 48;
/** Whole numbers of this many digits, and the powers of ten up to them, are exact in a double. */
const EXACT_DIGITS = 15;
const [ZERO, NINE] = [48, 57];
const MISSING = /^(\.?|[-–—]{1,3}|\?|n[./]?[ad]\.?|<na>|nan|null|none|missing|inf|\\n)$/i;
/** What offices print for a value that they withhold or lack, and a spreadsheet's errors. */
const WITHHELD =
  /^(\.{2,4}[cs]?|…|:( ?[a-z]{1,3})?|[xcs/]|\*{1,3}|[[(][a-z]{1,3}[\])]|[<≤] ?\d{1,2}|suppressed|withheld|confidential|unreliable|masked|not (applicable|available)|geheim|secret|#(n\/a|nv|[\p{L}/0]+[!?]))$/iu;
/** Footnote marks, and flags for provisional, estimated and broken series: "12 p", "12 [note 3]". */
const FLAG = /(\s*\*+|\s+[bcdefnprsuz]{1,3}|[pr]|\s*\([a-z ]+\)|\s*\[[a-z\d ]+\])$/i;

function patternFor(point: string, groupMark: string): RegExp {
  const mark = `[${groupMark}'’\\s]`;
  // Groups of three, or India's groups of two before the last.
  const grouped = `[1-9]\\d{0,2}(?:${mark}\\d{3})+|[1-9]\\d?(?:${groupMark}\\d{2})+${groupMark}\\d{3}`;
  return new RegExp(`^([-+−]?)(${grouped}|\\d*)(?:${point}(\\d*))?([eE][-+]?\\d+)? ?(%?)$`);
}

const PATTERNS: Record<DecimalMark, RegExp> = {
  '.': patternFor('\\.', ','),
  ',': patternFor(',', '\\.'),
};

export function isMissingMark(text: string): boolean {
  return MISSING.test(text) || WITHHELD.test(text);
}

export function isWithheld(text: string): boolean {
  return WITHHELD.test(text);
}

/** Nearly every cell is digits round one mark. One exact division rounds as `Number` does. */
function plainNumber(text: string, decimal: DecimalMark): number | undefined {
  if (text.length > EXACT_DIGITS || text.length === 0) return undefined;
  let digits = 0;
  let divisor = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= NINE) {
      digits = 10 * digits + (code - ZERO);
      divisor *= 10;
    } else if (code === decimal.charCodeAt(0) && divisor === 0 && at > 0) divisor = 1;
    else return undefined;
  }
  return divisor === 0 ? digits : digits / divisor;
}

/** Undefined where the text is no number with that decimal mark. */
export function parseNumber(text: string, decimal: DecimalMark): number | undefined {
  if (text.length > LONGEST_NUMBER) return undefined;
  const plain = plainNumber(text, decimal);
  if (plain !== undefined) return plain;
  const match = PATTERNS[decimal].exec(
    text
      .replace(/[¹²³†]+$/, '')
      .normalize('NFKC')
      .replace(FLAG, ''),
  );
  if (!match) return undefined;
  const [, sign, whole, fraction = '', exponent = '', percent] = match;
  if (whole === '' && fraction === '') return undefined;
  const size = Number(`${whole.replace(/\D/g, '')}.${fraction}${exponent}`) / (percent ? 100 : 1);
  if (!Number.isFinite(size)) return undefined;
  return size > 0 && (sign === '-' || sign === '−') ? -size : size;
}

/** With whichever decimal mark makes it a number. */
export function roughNumber(text: string): number | undefined {
  return parseNumber(text, '.') ?? parseNumber(text, ',');
}

export function isNumber(text: string): boolean {
  return roughNumber(text) !== undefined;
}
