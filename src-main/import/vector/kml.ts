import type { Geometry, Position } from 'geojson';
import { parse } from 'node:path';
import type { FieldValue, VectorFeature } from '../../../src-common/vector.ts';
import { fileError } from '../files.ts';
import { WGS84 } from '../reproject.ts';
import { childOf, childrenOf, parseXml, type XmlElement } from '../xml.ts';
import { canBeDegrees, closed, gather } from './geometry.ts';
import { Budget, chooseLayer, type VectorFile, type VectorOptions } from './vector-file.ts';

/** Makes a position from the texts of its numbers. */
type Locate = (numbers: (string | undefined)[]) => Position;

const textOf = (element: XmlElement | undefined, name: string): string | undefined =>
  childOf(element, name)?.text.trim();

function positionsOf(element: XmlElement | undefined, locate: Locate): Position[] {
  const text = (textOf(element, 'coordinates') ?? '').replace(/\s+/g, ' ').replace(/ ?, ?/g, ',');
  return text === '' ? [] : text.split(' ').map((tuple) => locate(tuple.replace(/,$/, '').split(',')));
}

/** The corners of an image, turned about their middle. */
function cornersOf(box: XmlElement, locate: Locate): Position[] {
  const [west, south] = locate([textOf(box, 'west'), textOf(box, 'south')]);
  const [east, north] = locate([textOf(box, 'east'), textOf(box, 'north')]);
  const turn = ((Number(textOf(box, 'rotation')) || 0) * Math.PI) / 180;
  const [x0, y0, cos, sin] = [(west + east) / 2, (south + north) / 2, Math.cos(turn), Math.sin(turn)];
  const squeeze = Math.cos((y0 * Math.PI) / 180);
  return [west, east, east, west].map((x, corner) => {
    const [dx, dy] = [x - x0, (corner < 2 ? south : north) - y0];
    return [x0 + dx * cos - (dy * sin) / squeeze, y0 + dx * sin * squeeze + dy * cos];
  });
}

function geometriesOf(element: XmlElement, locate: Locate): Geometry[] {
  const line = (coordinates: Position[]): Geometry[] =>
    coordinates.length > 0 ? [{ type: 'LineString', coordinates }] : [];
  const polygon = (rings: Position[][]): Geometry[] =>
    rings[0]?.length > 0 ? [{ type: 'Polygon', coordinates: rings.map(closed) }] : [];
  const rings = (side: string): Position[][] =>
    childrenOf(element, side)
      .flatMap((boundary) => childrenOf(boundary, 'LinearRing'))
      .map((ring) => positionsOf(ring, locate));
  switch (element.name) {
    case 'Point':
      return positionsOf(element, locate).map((coordinates) => ({ type: 'Point', coordinates }));
    case 'LineString':
    case 'LinearRing':
      return line(positionsOf(element, locate));
    case 'Track':
      return line(childrenOf(element, 'coord').map(({ text }) => locate(text.trim().split(/\s+/))));
    case 'Polygon':
      return polygon([...rings('outerBoundaryIs'), ...rings('innerBoundaryIs')]);
    case 'LatLonQuad':
      return polygon([positionsOf(element, locate)]);
    case 'LatLonBox':
      return polygon([cornersOf(element, locate)]);
    case 'MultiGeometry':
    case 'MultiTrack':
      return element.children.flatMap((child) => geometriesOf(child, locate));
    default:
      return [];
  }
}

/** KML's fields are text. One that is exactly how a number is written becomes that number, so "007" stays a name. */
function propertiesOf(element: XmlElement): Record<string, FieldValue> {
  const extended = childOf(element, 'ExtendedData');
  const simple = childrenOf(extended, 'SchemaData').flatMap((data) => childrenOf(data, 'SimpleData'));
  const typed = (text = ''): FieldValue => (/^-?(0|[1-9]\d{0,14})(\.\d+)?(e[+-]\d\d)?$/.test(text) ? +text : text);
  const entries = [
    ...['name', 'description'].map((field) => [field, textOf(element, field)]),
    ...childrenOf(extended, 'Data').map((data) => [data.attributes.name, typed(textOf(data, 'value'))]),
    ...simple.map(({ attributes, text }) => [attributes.name, typed(text.trim())]),
  ];
  return Object.fromEntries(entries.filter((entry) => entry.every((part) => part !== undefined)));
}

/** The first layer is the whole file. If it has several folders, each is a layer too, with all that lies within it. */
export function parseKml(path: string, bytes: Buffer, { layer: wanted }: VectorOptions): Omit<VectorFile, 'format'> {
  const warnings: string[] = [];
  const root = parseXml(path, bytes, (warning) => warnings.push(warning));
  if (!['kml', 'Document', 'Folder', 'Placemark'].includes(root.name)) {
    throw fileError(path, 'is XML, but not KML. Export it as KML, GeoJSON, GeoPackage or Shapefile.');
  }
  const all: { element: XmlElement; folders: string[] }[] = [];
  const met = new Set<string>();
  const visit = (element: XmlElement, folders: string[]): void => {
    met.add(element.name);
    if (element.name === 'Placemark' || element.name === 'GroundOverlay') return void all.push({ element, folders });
    const name = ['Folder', 'Document'].includes(element.name) && textOf(element, 'name');
    for (const child of element.children) visit(child, name ? [...folders, name] : folders);
  };
  visit(root, []);
  const folders = [...new Set(all.flatMap(({ folders }) => folders))];
  const isWhole = (folder: string): boolean => all.every(({ folders }) => folders.includes(folder));
  const stem = parse(path).name;
  const whole = all[0]?.folders.find(isWhole) ?? (folders.includes(stem) ? `${stem} (all)` : stem);
  const layers = [...new Set([whole, ...folders])];
  const layer = chooseLayer(path, layers, { layer: wanted, orFirst: true });
  const chosen = all.filter(({ folders }) => layer === whole || folders.includes(layer));

  const budget = new Budget(path);
  budget.spend('features', chosen.length);
  const features = chosen.map(({ element }, index): VectorFeature => {
    const locate: Locate = (texts) => {
      budget.spend('vertices', 1);
      const position = texts.map((text) => (text ? Number(text) : NaN));
      const [x, y] = position;
      if (position.length <= 3 && position.every(Number.isFinite) && canBeDegrees([x, y, x, y])) return position;
      const text = JSON.stringify(texts.join(',').slice(0, 60));
      throw fileError(path, `feature ${index + 1}: ${text} is not longitude,latitude in degrees. Correct it.`);
    };
    const geometry = gather(element.children.flatMap((child) => geometriesOf(child, locate)));
    return { type: 'Feature', geometry, properties: propertiesOf(element) };
  });
  if (met.has('GroundOverlay')) warnings.push(`${path} has images, of which only the outlines were read.`);
  if (met.has('NetworkLink')) warnings.push(`${path} links to other files, which were not read.`);
  return { features, reference: WGS84, layers, layer, inputs: [path], warnings };
}
