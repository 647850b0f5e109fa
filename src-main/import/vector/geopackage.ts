import type { Geometry } from 'geojson';
import type { FieldValue, VectorFeature } from '../../../src-common/vector.ts';
import { fileError } from '../files.ts';
import { NO_REFERENCE, type SpatialReference } from '../raster.ts';
import { referenceFromEpsg, referenceFromWkt } from '../reproject.ts';
import { openSqlite, quoted, type SqliteFile, type SqlValue } from '../sqlite.ts';
import { Budget, chooseLayer, orDamaged, VECTOR_LIMITS, type VectorFile, type VectorOptions } from './vector-file.ts';
import { parseWkb } from './wkb.ts';

const ENVELOPE_BYTES = [0, 32, 48, 48, 64];

interface Table {
  name: string;
  geometry: string;
  system: number;
}

export function featureTablesOf(database: SqliteFile): Table[] {
  if (!database.hasTable('gpkg_geometry_columns')) return [];
  const sql = `SELECT CAST(table_name AS TEXT) AS name, CAST(column_name AS TEXT) AS geometry, srs_id AS system
    FROM gpkg_geometry_columns ORDER BY rowid`;
  return database.all<Table>(sql).filter(({ name, geometry }) => geometry && database.hasTable(name));
}

function referenceOf(path: string, database: SqliteFile, system: number): SpatialReference {
  // The standard keeps 0 and -1 for "undefined".
  if (system === 0 || system === -1) return NO_REFERENCE;
  const [row] = database.hasTable('gpkg_spatial_ref_sys')
    ? database.all('SELECT * FROM gpkg_spatial_ref_sys WHERE srs_id = ?', [system])
    : [];
  const isEpsg = String(row?.organization).toUpperCase() === 'EPSG';
  const reference =
    (isEpsg ? referenceFromEpsg(Number(row.organization_coordsys_id)) : undefined) ??
    referenceFromWkt(String(row?.definition)) ??
    referenceFromWkt(String(row?.definition_12_063));
  if (!reference) throw fileError(path, 'its coordinate system cannot be read. Export it with an EPSG code.');
  return reference;
}

function geometryOf(path: string, blob: SqlValue, budget: Budget): Geometry | null {
  if (blob === null) return null;
  if (!(blob instanceof Uint8Array) || String.fromCharCode(blob[0], blob[1]) !== 'GP') throw new RangeError();
  const envelope = ENVELOPE_BYTES.at((blob[3] >> 1) & 7);
  if (envelope === undefined) throw new RangeError();
  return parseWkb(path, blob.subarray(8 + envelope), budget);
}

export async function readGeoPackage(path: string, options: VectorOptions): Promise<VectorFile> {
  const database = await openSqlite(path, VECTOR_LIMITS.bytes);
  try {
    const tables = featureTablesOf(database);
    const layers = tables.map(({ name }) => name);
    const layer = chooseLayer(path, layers, options);
    const table = tables[layers.indexOf(layer)];
    const budget = new Budget(path);
    budget.spend(
      'features',
      database.all<{ count: number }>(`SELECT count(*) AS count FROM ${quoted(layer)}`)[0].count,
    );
    const features: VectorFeature[] = [];
    for (const row of database.each(`SELECT * FROM ${quoted(layer)}`)) {
      const cells = Object.entries(row);
      const shape = cells.find(([field]) => field.toLowerCase() === table.geometry.toLowerCase());
      const place = `feature ${features.length + 1} of ${JSON.stringify(layer)}`;
      const geometry = orDamaged(path, place, () => geometryOf(path, shape ? shape[1] : 0, budget));
      const fields = cells.filter((cell) => cell !== shape && !(cell[1] instanceof Uint8Array));
      features.push({ type: 'Feature', geometry, properties: Object.fromEntries(fields as [string, FieldValue][]) });
    }
    const reference = referenceOf(path, database, table.system);
    const warnings = [...database.warnings];
    if (reference === NO_REFERENCE) {
      warnings.push(`${path} names no coordinate system, so it is taken to be in the project's.`);
    }
    return { format: 'GeoPackage', features, reference, layers, layer, inputs: [path], warnings };
  } finally {
    database.close();
  }
}
