/** `[x, y]`: east and north, m. */
export type Point = readonly [x: number, y: number];

export function distance(from: Point, to: Point): number {
  return Math.hypot(to[0] - from[0], to[1] - from[1]);
}

/** The point at `fraction` of the way; beyond the ends if that is not between 0 and 1. */
export function between(from: Point, to: Point, fraction: number): Point {
  return [from[0] + fraction * (to[0] - from[0]), from[1] + fraction * (to[1] - from[1])];
}

export function segmentsOf(line: readonly Point[]): [Point, Point][] {
  return line.slice(1).map((point, index) => [line[index], point]);
}

export function closed(polygon: readonly Point[]): Point[] {
  return [...polygon, polygon[0]];
}

export function lengthOf(line: readonly Point[]): number {
  return segmentsOf(line).reduce((sum, [from, to]) => sum + distance(from, to), 0);
}

/** False if all corners lie on one straight line. */
export function enclosesArea(polygon: readonly Point[]): boolean {
  const start = polygon[0];
  const far = polygon.reduce((best, point) => (distance(start, point) > distance(start, best) ? point : best));
  const [alongX, alongY] = [far[0] - start[0], far[1] - start[1]];
  const least = 1e-9 * distance(start, far) ** 2;
  return polygon.some(([x, y]) => Math.abs(alongX * (y - start[1]) - alongY * (x - start[0])) > least);
}

/** The line, made longer by `margin` at both ends. */
export function extended(line: readonly Point[], margin: number): Point[] {
  const beyondStart = (points: readonly Point[]): Point => {
    const next = points.find((point) => distance(points[0], point) > 0);
    return next ? between(points[0], next, -margin / distance(points[0], next)) : points[0];
  };
  return [beyondStart(line), ...line, beyondStart([...line].reverse())];
}

/** A length or a height to the millimetre, for a message. */
export function formatMetres(value: number): string {
  return String(Number(value.toFixed(3)));
}

export function formatPoint([x, y]: Point): string {
  return `(${formatMetres(x)}, ${formatMetres(y)})`;
}
