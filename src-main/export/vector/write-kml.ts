// OGC KML 2.2.
import { escapeXml } from '../../../src-common/escape-xml.ts';
import type { Point } from '../../../src-common/geometry.ts';
import type { Layer, Shape } from './layer.ts';

const coordinates = (points: Point[]): string =>
  `<coordinates>${points.map(([x, y]) => `${x.toFixed(9)},${y.toFixed(9)}`).join(' ')}</coordinates>`;

function geometryOf(kind: Layer['kind'], parts: Shape['parts']): string {
  if (kind === 'line') return `<LineString><tessellate>1</tessellate>${coordinates(parts[0])}</LineString>`;
  const rings = parts.map((ring, index) => {
    const tag = index === 0 ? 'outerBoundaryIs' : 'innerBoundaryIs';
    return `<${tag}><LinearRing>${coordinates(ring)}</LinearRing></${tag}>`;
  });
  return `<Polygon><tessellate>1</tessellate>${rings.join('')}</Polygon>`;
}

/** Colours are alpha, blue, green, red. Fills are faint, so that nested shapes darken towards the deep or the early. */
const STYLES = {
  polygon: '<LineStyle><color>ffb4641c</color></LineStyle><PolyStyle><color>55d67e1c</color></PolyStyle>',
  line: '<LineStyle><color>ff0f48d9</color><width>2</width></LineStyle>',
};

function styleOf({ colour }: Shape): string {
  if (!colour) return '<styleUrl>#flood</styleUrl>';
  const fill = `b3${colour.slice(1).match(/../g)!.reverse().join('')}`;
  return `<Style><PolyStyle><color>${fill}</color><outline>0</outline></PolyStyle></Style>`;
}

export function* kmlText({ name, kind, fields, shapes }: Layer): Generator<string> {
  const columns = Object.entries(fields).map(
    ([field, value]) => `<SimpleField name="${field}" type="${typeof value === 'number' ? 'double' : 'string'}"/>`,
  );
  yield '<?xml version="1.0" encoding="UTF-8"?>\n<kml xmlns="http://www.opengis.net/kml/2.2"><Document>\n';
  yield `<name>${escapeXml(name)}</name>\n<Style id="flood">${STYLES[kind]}</Style>\n`;
  yield `<Schema name="flood" id="fields">${columns.join('')}</Schema>\n`;
  for (const shape of shapes) {
    const data = Object.entries(shape.fields).map(
      ([field, value]) => `<SimpleData name="${field}">${escapeXml(value)}</SimpleData>`,
    );
    yield (
      `<Placemark><name>${escapeXml(shape.label)}</name>${styleOf(shape)}` +
      `<ExtendedData><SchemaData schemaUrl="#fields">${data.join('')}</SchemaData></ExtendedData>` +
      `${geometryOf(kind, shape.parts)}</Placemark>\n`
    );
  }
  yield '</Document></kml>\n';
}
