import type { Layer } from './layer.ts';

/** How GDAL and QGIS are told that coordinates are not degrees. RFC 7946 has no way to say it. */
const LOCAL = { type: 'name', properties: { name: 'LOCAL_CS["Local",UNIT["metre",1]]' } };

/** One feature to a line. */
export function* geojsonText({ name, kind, shapes }: Layer, isLocal: boolean): Generator<string> {
  const head = { type: 'FeatureCollection', name, ...(isLocal && { crs: LOCAL }) };
  yield `${JSON.stringify(head).slice(0, -1)},"features":[`;
  for (const [index, { parts, fields }] of shapes.entries()) {
    const geometry =
      kind === 'polygon' ? { type: 'Polygon', coordinates: parts } : { type: 'LineString', coordinates: parts[0] };
    yield `${index === 0 ? '' : ','}\n${JSON.stringify({ type: 'Feature', properties: fields, geometry })}`;
  }
  yield '\n]}\n';
}
