/** The least value from `low` to `high` that is enough, where all greater ones are too. */
export function leastThat(isEnough: (value: number) => boolean, low: number, high: number): number {
  for (let halving = 0; halving < 50; halving++) {
    const middle = (low + high) / 2;
    if (isEnough(middle)) high = middle;
    else low = middle;
  }
  return high;
}
