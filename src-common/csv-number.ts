/** Ten significant digits, without trailing zeros. */
export function csvNumber(value: number): string {
  return String(Number(value.toPrecision(10)));
}
