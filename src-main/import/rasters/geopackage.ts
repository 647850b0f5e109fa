import { fileError, sizeOf } from '../files.ts';
import { referenceFromWkt } from '../prj.ts';
import { NO_REFERENCE, type RasterFile, type SpatialReference } from '../raster.ts';
import { referenceFromEpsg } from '../reproject.ts';
import { quoted, type SqliteFile } from '../sqlite.ts';
import { metresInHeightUnit } from './height-units.ts';
import { readingOf } from './tile-store.ts';
import { unknownSystem } from './write-wkt.ts';

const HEIGHTS = '2d-gridded-coverage';
type Numbers = Record<string, number>;

function referenceOf(path: string, { all }: SqliteFile, id: number, warnings: string[]): SpatialReference {
  const [system] = all('SELECT * FROM gpkg_spatial_ref_sys WHERE srs_id = ?', [id]);
  if (id <= 0 || !system) return NO_REFERENCE;
  const isEpsg = /^epsg$/i.test(String(system.organization));
  const reference =
    (isEpsg ? referenceFromEpsg(Number(system.organization_coordsys_id)) : undefined) ??
    referenceFromWkt(String(system.definition)) ??
    referenceFromWkt(String(system.definition_12_063));
  if (!reference) warnings.push(unknownSystem(path, String(system.srs_name)).replace(/ To place.*/, ''));
  return reference ?? NO_REFERENCE;
}

/** OGC 12-128 for the tiles, and 17-066 for those that hold heights. */
export async function openGeoPackage(path: string, database: SqliteFile): Promise<RasterFile> {
  const table = (name: string): string => {
    if (!database.hasTable(name)) throw new Error(`it lacks the table ${name}`);
    return quoted(name);
  };
  const { all } = database;
  const layers = all(`SELECT * FROM gpkg_contents WHERE data_type IN (?, 'tiles') ORDER BY data_type, rowid`, [
    HEIGHTS,
  ]);
  if (layers.length === 0)
    throw fileError(path, 'is a GeoPackage with no raster in it. Choose one that holds terrain.');
  const [contents] = layers;
  const name = String(contents.table_name);
  const warnings = [...database.warnings];
  if (layers.length > 1) warnings.push(`${path} holds ${layers.length} rasters. "${name}" was read.`);
  const [set] = all<Numbers>(`SELECT * FROM ${table('gpkg_tile_matrix_set')} WHERE table_name = ?`, [name]);
  const [matrix] = all<Numbers>(
    `SELECT * FROM ${table('gpkg_tile_matrix')} WHERE table_name = ? AND zoom_level = (SELECT max(zoom_level) FROM ${table(name)})`,
    [name],
  );
  if (!set || !matrix) throw new Error('it has no tiles');
  const side = (key: string): number => Number(contents[key] ?? set[key]);
  const isHeights = contents.data_type === HEIGHTS;
  const [coverage = {}] = isHeights
    ? all(`SELECT * FROM ${table('gpkg_2d_gridded_coverage_ancillary')} WHERE tile_matrix_set_name = ?`, [name])
    : [];
  if (coverage.grid_cell_encoding === 'grid-value-is-corner') {
    warnings.push(`${path} gives heights at its cells' corners. They were taken for the cells', half a cell away.`);
  }
  const [scale, offset] = [Number(coverage.scale ?? 1), Number(coverage.offset ?? 0)];
  const columns = 'tile_column AS across, tile_row AS down, tile_data AS data';
  const query = isHeights
    ? `SELECT ${columns}, ifnull(own.scale, 1) * ? AS scale, ifnull(own."offset", 0) * ? + ? AS shift FROM ${table(name)} AS tile
       LEFT JOIN ${table('gpkg_2d_gridded_tile_ancillary')} AS own ON own.tpudt_name = ? AND own.tpudt_id = tile.id
       WHERE zoom_level = ?`
    : `SELECT ${columns} FROM ${table(name)} WHERE zoom_level = ?`;
  const reading = readingOf(path, await sizeOf(path), {
    tile: { columns: matrix.tile_width, rows: matrix.tile_height },
    west: set.min_x,
    north: set.max_y,
    width: matrix.pixel_x_size,
    height: matrix.pixel_y_size,
    extent: { west: side('min_x'), south: side('min_y'), east: side('max_x'), north: side('max_y') },
    nodata: Math.fround(Number(coverage.data_null ?? NaN)),
    query,
    values: [...(isHeights ? [scale, scale, offset, name] : []), matrix.zoom_level],
  });
  table('gpkg_spatial_ref_sys');
  const reference = referenceOf(path, database, set.srs_id, warnings);
  const verticalScale = metresInHeightUnit(path, String(coverage.uom ?? ''), warnings) ?? reference.verticalScale;
  return {
    ...reading,
    reference: { ...reference, verticalScale },
    warnings,
    picture: isHeights ? undefined : 'colours',
  };
}
