import { toProj4 } from './coordinate-libraries.ts';
import { codeOf, GEOGRAPHIC, KEY, linearUnitOf, UNITS, type GeoKeys } from './geo-key-ids.ts';
import { unitsAcross } from './ground-metres.ts';
import { projectionOf } from './projection.ts';
import type { SpatialReference } from './raster.ts';
import { referenceFromEpsg, referenceFromWkt } from './references.ts';

export { KEY, referenceFromEpsg, type GeoKeys };

const DOUBLES_TAG = 34736;

export function parseGeoKeys(directory: ArrayLike<number>, doubles: ArrayLike<number>, text: string): GeoKeys {
  const keys: GeoKeys = {};
  for (let at = 4; at <= 4 * directory[3] && at + 3 < directory.length; at += 4) {
    const [id, location, count, value] = [0, 1, 2, 3].map((offset) => directory[at + offset]);
    if (location === 0) keys[id] = value;
    else if (location === DOUBLES_TAG) keys[id] = Array.from(doubles).slice(value, value + count);
    else keys[id] = text.slice(value, value + count).replace(/[|\0]$/, '');
  }
  return keys;
}

function verticalScaleOf(keys: GeoKeys): number | undefined {
  const unit = UNITS[codeOf(keys, KEY.verticalUnit) ?? 0];
  const system = codeOf(keys, KEY.verticalCrs);
  if (!system) return unit;
  const { z } = toProj4({ GTModelTypeGeoKey: GEOGRAPHIC, VerticalCSTypeGeoKey: system }).conversionParameters;
  return unit ? unit * Math.sign(z) : z;
}

function horizontalReference(keys: GeoKeys): SpatialReference {
  const epsg = codeOf(keys, KEY.projectedCrs);
  const isProjected = Boolean(epsg || keys[KEY.projection] || keys[KEY.method]);
  const geoKeys = Object.fromEntries(
    Object.entries(keys).filter(([id]) => Number(id) !== KEY.rasterType && Number(id) < KEY.verticalCrs),
  );
  // ArcGIS writes systems that the keys cannot express as well-known text in a citation.
  const cited = /ESRI PE String = (.*\])/s.exec(Object.values(keys).join('\n'))?.[1];
  const fromCitation = cited && !epsg ? referenceFromWkt(cited) : undefined;
  if (fromCitation) return { ...fromCitation, crs: { ...fromCitation.crs, geoKeys } };

  const model = keys[KEY.modelType];
  if (model === GEOGRAPHIC || (model === undefined && !isProjected && keys[KEY.geographicCrs])) {
    return (
      referenceFromEpsg(codeOf(keys, KEY.geographicCrs) ?? 0) ?? { crs: { geoKeys }, ...unitsAcross('longlat', 1) }
    );
  }
  const [unit, unitCode] = [linearUnitOf(keys), codeOf(keys, KEY.linearUnit)];
  const listed = epsg ? referenceFromEpsg(epsg) : undefined;
  // A known unit key overrules the unit that goes with the code.
  if (listed && (!unit || Math.abs(unit / (listed.metresPerUnit ?? 1) - 1) < 1e-7)) return listed;
  if (unitCode && !unit) return { crs: {}, notMetres: `the unit EPSG:${unitCode}, which Freshet does not know` };
  if (epsg && !listed) {
    if (unit) return { crs: { epsg }, ...unitsAcross('', unit) };
    return { crs: { epsg }, notMetres: `EPSG:${epsg}, whose unit Freshet does not know` };
  }
  const crs = isProjected ? { geoKeys } : {};
  return { crs, ...unitsAcross(projectionOf(crs)?.method ?? '', unit ?? 1) };
}

export function referenceFromGeoKeys(keys: GeoKeys): SpatialReference {
  const horizontal = horizontalReference(keys);
  return { ...horizontal, verticalScale: verticalScaleOf(keys) ?? horizontal.verticalScale };
}
