import type { Geometry } from 'geojson';
import type { Point } from '../../../src-common/geometry.ts';
import type { VectorFeature } from '../../../src-common/vector.ts';
import type { Form } from '../registry-types.ts';

function partsIn(geometry: Geometry | null, form: Form): number[][][] {
  if (!geometry) return [];
  switch (geometry.type) {
    case 'GeometryCollection':
      return geometry.geometries.flatMap((inner) => partsIn(inner, form));
    case 'Point':
      return form === 'point' ? [[geometry.coordinates]] : [];
    case 'MultiPoint':
      return form === 'point' ? geometry.coordinates.map((point) => [point]) : [];
    case 'LineString':
      return form === 'line' ? [geometry.coordinates] : [];
    case 'MultiLineString':
      return form === 'line' ? geometry.coordinates : [];
    case 'Polygon':
      return form === 'area' ? geometry.coordinates.slice(0, 1) : [];
    case 'MultiPolygon':
      return form === 'area' ? geometry.coordinates.flatMap((rings) => rings.slice(0, 1)) : [];
  }
}

/** A feature's points, lines or outer rings. */
export const partsOf = ({ geometry }: VectorFeature, form: Form): Point[][] =>
  partsIn(geometry, form).map((part) => part.map(([x, y]) => [x, y]));

export const FORMS = ['point', 'line', 'area'] as const;

export const countOf = (features: readonly VectorFeature[], form: Form): number =>
  features.reduce((count, { geometry }) => count + partsIn(geometry, form).length, 0);

/** Such as "2 lines, 1 area". */
export function describeFeatures(features: readonly VectorFeature[]): string {
  const counts = FORMS.map((form) => [form, countOf(features, form)] as const).filter(([, count]) => count > 0);
  return (
    counts.map(([form, count]) => `${count.toLocaleString('en')} ${form}${count > 1 ? 's' : ''}`).join(', ') ||
    'No shapes'
  );
}
