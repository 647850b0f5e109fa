/** A string, which is left alone, or a pair of numbers. */
const TEXT_OR_PAIR = /"(?:[^"\\]|\\.)*"|\[\s+([-+.e\d]+),\s+([-+.e\d]+)\s+\]/g;

/** JSON with each point on one line, as a person would write it. */
export function readableJson(value: object): string {
  const text = JSON.stringify(value, null, 2);
  return `${text.replace(TEXT_OR_PAIR, (whole, first, second) => (first ? `[${first}, ${second}]` : whole))}\n`;
}
