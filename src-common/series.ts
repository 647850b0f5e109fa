/** `[seconds, value]` points in rising time: linear between them, constant beyond them. Never empty. */
export type Series = readonly (readonly [seconds: number, value: number])[];

/** The index of the first point later than `time`; the series' length if there is none. */
export function firstPointAfter(series: Series, time: number): number {
  let low = 0;
  let high = series.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (series[middle][0] > time) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function valueAt(series: Series, time: number): number {
  const next = firstPointAfter(series, time);
  if (next === 0) return series[0][1];
  const [startTime, startValue] = series[next - 1];
  if (next === series.length) return startValue;
  const [endTime, endValue] = series[next];
  return startValue + ((endValue - startValue) * (time - startTime)) / (endTime - startTime);
}

/** The integral from time 0 on. */
export function integralTo(series: Series, end: number): number {
  const times = [0, ...series.map(([time]) => time).filter((time) => time > 0 && time < end), end];
  return times.slice(1).reduce((sum, time, i) => sum + (time - times[i]) * valueAt(series, (time + times[i]) / 2), 0);
}
