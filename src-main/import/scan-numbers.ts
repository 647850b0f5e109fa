const [LINE_FEED, SPACE, PLUS, COMMA, MINUS, POINT, ZERO] = Buffer.from('\n +,-.0');
/** Powers of ten and integers of this many digits are exact doubles, so their quotient is correctly rounded. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/** A number with a decimal point or comma, or one of the ways that programs print NaN; else undefined. */
export function parseGridNumber(word: string): number | undefined {
  if (/^[+-]?(\d+([.,]\d*)?|[.,]\d+)([ed][+-]?\d+)?$/i.test(word))
    return Number(word.replace(',', '.').replace(/d/i, 'e'));
  return /^[+-]?(nan(\(ind\))?|na|null|inf(inity)?|1\.#(qnan|ind|inf)0*|\*)$/i.test(word) ? NaN : undefined;
}

export interface Scan {
  /** How many words there were. Those that do not fit are only counted. */
  count: number;
  /** The word that stopped the scan. */
  bad?: { word: string; line: number };
  /** The first line with a comma, if other numbers have a point: one of the two then marks thousands. */
  mixedMarksLine?: number;
}

/** Reads numbers separated by white space into `values`, after the first `skip` words, without making strings. */
export function scanNumbers(bytes: Buffer, skip: number, values: Float64Array): Scan {
  const end = bytes.length;
  let count = -skip;
  let line = 1;
  let commaLine: number | undefined;
  let hasPoint = false;
  for (let at = 0; at < end;) {
    const first = bytes[at];
    if (first <= SPACE) {
      if (first === LINE_FEED) line++;
      at++;
      continue;
    }
    const start = at;
    if (first === MINUS || first === PLUS) at++;
    let whole = 0;
    let digits = 0;
    let digitsBeforePoint = -1;
    let isPlain = true;
    for (; at < end && bytes[at] > SPACE; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) {
        whole = whole * 10 + digit;
        digits++;
      } else if ((bytes[at] === POINT || bytes[at] === COMMA) && digitsBeforePoint < 0) {
        digitsBeforePoint = digits;
        if (count < 0) continue;
        if (bytes[at] === POINT) hasPoint = true;
        else commaLine ??= line;
      } else isPlain = false;
    }
    if (count >= 0) {
      let value: number | undefined;
      if (isPlain && digits > 0 && digits <= EXACT_DIGITS) {
        value =
          (first === MINUS ? -whole : whole) / POWERS_OF_TEN[digitsBeforePoint < 0 ? 0 : digits - digitsBeforePoint];
      } else {
        const word = bytes.toString('utf8', start, Math.min(at, start + 400));
        value = parseGridNumber(word);
        if (value === undefined) return { count, bad: { word: word.slice(0, 30), line } };
      }
      if (count < values.length) values[count] = value;
    }
    count++;
  }
  return { count, mixedMarksLine: hasPoint ? commaLine : undefined };
}
