const NUMBER = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i;
const MAY_BE_THOUSANDS = /^[+-]?[1-9]\d{0,2},\d{3}$/;

/** A stored value in units of `size`, as a field shows it: exactly if that is short, else to six figures or more. */
export function numberText(value: number | undefined, size = 1): string {
  if (value === undefined) return '';
  const shown = Number((value / size).toPrecision(12));
  if (size === 1 || !/\.\d{7}/.test(String(shown))) return String(shown);
  return String(Number(Math.abs(shown) < 1000 ? shown.toPrecision(6) : shown.toFixed(3)));
}

/** The value to store for a number typed in units of `size`, or why it cannot be read. */
export function readNumber(typed: string, size = 1): { value: number } | { fault: string } {
  const text = typed.normalize('NFKC').trim().replace('−', '-');
  if (MAY_BE_THOUSANDS.test(text)) return { fault: `Write ${text.replace(',', '')} or ${text.replace(',', '.')}.` };
  const number = Number(text.replace(',', '.'));
  if (!NUMBER.test(text) || !Number.isFinite(number * size)) return { fault: 'Type a number, such as 12.5.' };
  // The last digits of a product are noise, which would clutter the project file.
  return { value: size === 1 ? number : Number((number * size).toPrecision(14)) };
}
