// ArcInfo's older .prj: a keyword and a value on each line, then the projection's parameters in a fixed order.
import { toProj4 } from './coordinate-libraries.ts';
import { geographicCodeNamed, shiftToWgs84 } from './datums.ts';
import { lookUpEpsg } from './epsg.ts';
import { unitsAcross } from './ground-metres.ts';
import { METRES_IN, type SpatialReference } from './raster.ts';
import { epsgByName, referenceFromEpsg, referenceFromProj } from './references.ts';

const CONIC = ['lat_1', 'lat_2', 'lon_0', 'lat_0', 'x_0', 'y_0'];
const METHODS = new Map<string, [name: string, parameters: string[]]>([
  ['albers', ['aea', CONIC]],
  ['lambert', ['lcc', CONIC]],
  ['transverse', ['tmerc', ['k_0', 'lon_0', 'lat_0', 'x_0', 'y_0']]],
  ['mercator', ['merc', ['lon_0', 'lat_ts', 'x_0', 'y_0']]],
]);
const SPHEROIDS = new Map([
  ['wgs84', 'WGS84'],
  ['grs80', 'GRS80'],
  ['grs1980', 'GRS80'],
  ['clarke1866', 'clrk66'],
  ['int1909', 'intl'],
  ['international1909', 'intl'],
  ['airy', 'airy'],
  ['bessel', 'bessel'],
  ['krasovsky', 'krass'],
]);
const [NAD27, NAD83] = [4267, 4269];

/** ArcInfo's FEET are US survey feet, and a number counts the units in a metre. */
function metresIn(unit: string): number | undefined {
  if (/^met/.test(unit)) return 1;
  if (/^f(ee|oo)t/.test(unit)) return METRES_IN['us-ft'];
  return Number(unit) > 0 ? 1 / Number(unit) : undefined;
}

/** Each is a number, or degrees, minutes and seconds. */
function parametersOf(text: string): number[] {
  const lines = (text.split(/^\s*Parameters/im)[1] ?? '').split(/[\r\n]+/);
  return lines
    .map((line) => line.replace(/\/\*.*/, '').trim())
    .filter(Boolean)
    .map((line) => {
      const [whole, minutes = 0, seconds = 0] = line.split(/\s+/).map((word) => Math.abs(Number(word)));
      return (line.startsWith('-') ? -1 : 1) * (whole + minutes / 60 + seconds / 3600);
    });
}

/** EPSG numbers the zones' projections from their FIPS codes. */
function statePlane(fipsZone: number, datum: number | undefined): string | undefined {
  if (!(fipsZone > 0) || (datum !== NAD27 && datum !== NAD83)) return undefined;
  const code = 10000 + fipsZone + (datum === NAD83 ? 30 : 0);
  const { proj4, errors } = toProj4({ GTModelTypeGeoKey: 1, ProjectionGeoKey: code });
  return errors.conversionNotSupported ? undefined : proj4;
}

function earthOf(datum: number | undefined, spheroid: string): string | undefined {
  const listed = datum && lookUpEpsg(datum)?.proj4.match(/\+(ellps|datum|a|b|rf)=\S+/g);
  if (!listed) return SPHEROIDS.has(spheroid) ? `+ellps=${SPHEROIDS.get(spheroid)}` : undefined;
  const shift = shiftToWgs84(datum);
  return listed.join(' ') + (shift ? ` +towgs84=${shift.join()}` : '');
}

/** Undefined if the text is not of this form. A projection that is not known gives a local system in its unit. */
export function referenceFromKeywords(text: string): SpatialReference | undefined {
  const valueOf = (key: string): string =>
    new RegExp(`^[ \\t]*${key}[ \\t]+(\\S+)`, 'im').exec(text)?.[1].toLowerCase() ?? '';
  const projection = valueOf('Projection');
  if (!projection) return undefined;
  const unit = metresIn(valueOf('Units')) ?? 1;
  const datum = valueOf('Datum') ? geographicCodeNamed(valueOf('Datum')) : undefined;
  const zone = Math.abs(Number(valueOf('Zone')));
  const isSouth = Number(valueOf('Zone')) < 0 || Number(valueOf('Yshift')) === 1e7;

  function formula(): string | undefined {
    if (projection === 'utm')
      return zone >= 1 && zone <= 60 ? `+proj=utm +zone=${zone}${isSouth ? ' +south' : ''}` : '';
    if (Number(valueOf('Xshift')) || Number(valueOf('Yshift'))) return undefined;
    if (projection === 'stateplane') return statePlane(Number(valueOf('Fipszone')), datum);
    const [method, values] = [METHODS.get(projection), parametersOf(text)];
    if (!method || values.length !== method[1].length || !values.every(Number.isFinite)) return undefined;
    return [`+proj=${method[0]}`, ...method[1].map((name, index) => `+${name}=${values[index]}`)].join(' ');
  }

  function horizontal(): SpatialReference | undefined {
    if (projection === 'geographic')
      return /^(dd|)$/.test(valueOf('Units')) ? referenceFromEpsg(datum ?? 4326) : undefined;
    const code =
      projection === 'utm' && unit === 1 && epsgByName(`${valueOf('Datum')}utmzone${zone}${isSouth ? 's' : 'n'}`);
    if (code) return referenceFromEpsg(code);
    const [method, earth] = [formula(), earthOf(datum, valueOf('Spheroid'))];
    const name = `${projection} ${valueOf('Datum')}`.trim().toUpperCase().replaceAll('"', '');
    return method && earth ? referenceFromProj(`${method} ${earth} +to_meter=${unit}`, name) : undefined;
  }

  const reference = horizontal() ?? { crs: {}, ...unitsAcross(projection, unit) };
  return { ...reference, verticalScale: metresIn(valueOf('Zunits')) };
}
