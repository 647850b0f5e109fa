// What wkt-parser leaves out of well-known text, which proj4 would then take for zero.
import parseWkt from 'wkt-parser';

/** x and y point west and south, or south and west, instead of east and north. */
export type TurnedAxes = 'wsu' | 'swu';

type Definition = Record<string, unknown>;

const RADIANS_IN_DEGREE = Math.PI / 180;

export function turnedAxesOf(wkt: string): TurnedAxes | undefined {
  const directions = Array.from(wkt.matchAll(/AXIS\[\s*"[^"]*"\s*,\s*(\w)/gi), ([, letter]) => letter.toLowerCase());
  if (directions.join('').includes('ws') || /South.Orientated/i.test(wkt)) return 'wsu';
  // ESRI's Krovak points south and west unless its parameters mirror it.
  const isEsriKrovak = /"X_Scale"\s*,\s*1/i.test(wkt) && /"Krovak"/i.test(wkt);
  return directions.join('').includes('sw') || isEsriKrovak ? 'swu' : undefined;
}

function amendments(parsed: Definition, method: string): Definition {
  if (/^(Hotine Oblique Mercator \(|Laborde Oblique)/i.test(method)) {
    return {
      alpha: parsed.alpha ?? parsed.azimuth_of_initial_line,
      k0: parsed.scale_factor_on_initial_line ?? parsed.k0,
    };
  }
  if (/Pseudo.Mercator/i.test(method)) return { b: parsed.a, rf: undefined, datumCode: 'none' };
  if (method === 'Mercator' && parsed.standard_parallel_1) return { lat_ts: parsed.lat1 };
  if (method === 'New_Zealand_Map_Grid' && parsed.Longitude_Of_Origin) {
    return { long0: Number(parsed.Longitude_Of_Origin) * RADIANS_IN_DEGREE };
  }
  return {};
}

/** For proj4. Grids of datum shifts are dropped, as they are not bundled. */
export function definitionFromWkt(wkt: string): Definition {
  const parsed = parseWkt(wkt) as Definition;
  return { ...parsed, title: undefined, nadgrids: undefined, ...amendments(parsed, String(parsed.projName)) };
}
