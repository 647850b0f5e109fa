import { useProject } from '../../state/project.ts';
import { addBaseMaps } from '../sections/base-maps.tsx';
import { startImport } from './import-state.ts';

const SHAPES = /\.(geojson|json|shp|gpkg|kml|kmz)$/i;
const BASE_MAP = /\.(mbtiles|pmtiles|png|jpe?g|webp)$/i;
const LIST_BYTES = 65_536;

/** A zip may as well hold terrain. Its list of names stands at its end. */
const holdsShapefile = async (file: File): Promise<boolean> =>
  /\.zip$/i.test(file.name) &&
  /\.shp/i.test(
    await file
      .slice(-LIST_BYTES)
      .text()
      .catch(() => ''),
  );

/** Adds dropped shapes or base maps to the open project. False if the files are something else. */
export async function takeDropped(dropped: File[]): Promise<boolean> {
  const has = (ending: RegExp): boolean => dropped.some(({ name }) => ending.test(name));
  if (!useProject.getState().path || has(/\.freshet$/i)) return false;
  if (has(SHAPES) || (await Promise.all(dropped.map(holdsShapefile))).includes(true)) await startImport({ dropped });
  else if (has(BASE_MAP)) await addBaseMaps(dropped);
  else return false;
  return true;
}
