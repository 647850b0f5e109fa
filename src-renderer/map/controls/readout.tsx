import type { LngLat } from 'maplibre-gl';
import { useEffect, useState, type ReactNode } from 'react';
import { formatLatitude, formatLongitude } from '../../../src-common/degree-words.ts';
import type { Point } from '../../../src-common/geometry.ts';
import { formatMeasure } from '../../../src-common/units.ts';
import { valueAt } from '../../derived/field.ts';
import { call } from '../../host/call.ts';
import { useProject } from '../../state/project.ts';
import { useView } from '../../state/view.ts';
import { useFlood } from '../flood/follow-results.ts';
import { lookOf } from '../flood/look.ts';
import { useLayers } from '../layer-settings.ts';
import { oneAtATime } from '../one-at-a-time.ts';
import { editedHeightAt } from '../terrain/edited-ground.ts';
import { useEditedGround } from '../terrain/follow-edits.ts';
import { finestOf } from '../terrain/terrain-size.ts';
import type { ReadyMap } from '../use-map.ts';

interface Place {
  at: Point;
  /** NaN for nodata; absent if it could not be read. */
  ground?: number;
  /** Whether this is the middle of the map, which stands in for the pointer when the keyboard moves it. */
  middle: boolean;
}

function usePlace({ map, projection }: ReadyMap, key: string): Place | undefined {
  const [place, setPlace] = useState<Place>();
  useEffect(() => {
    let wanted: Place | undefined;
    const read = oneAtATime(async () => {
      const asked = wanted;
      const heights = asked && (await call('terrain.sample', { key, points: [asked.at] }).catch(() => undefined));
      const { edited } = useEditedGround.getState();
      const ground = (asked && edited && editedHeightAt(edited, asked.at)) ?? heights?.[0];
      setPlace(wanted && asked && { ...asked, ground });
    });
    const point = (lngLat?: LngLat, middle = false): void => {
      wanted = lngLat && { at: projection.fromLngLat(lngLat.toArray()), middle };
      void read();
    };
    const canvas = map.getCanvas();
    const onKeyboard = (): void => {
      if (canvas.matches(':focus-visible')) point(map.getCenter(), true);
    };
    const leave = (): void => point();
    const listeners = [
      map.on('mousemove', ({ lngLat }) => point(lngLat)),
      map.on('mouseout', leave),
      map.on('moveend', ({ originalEvent }) => originalEvent instanceof KeyboardEvent && onKeyboard()),
    ];
    canvas.addEventListener('focus', onKeyboard);
    canvas.addEventListener('blur', leave);
    return () => {
      for (const listener of listeners) listener.unsubscribe();
      canvas.removeEventListener('focus', onKeyboard);
      canvas.removeEventListener('blur', leave);
    };
  }, [map, projection, key]);
  return place;
}

/** Coordinates and values under the pointer. */
export function Readout(ready: ReadyMap): ReactNode {
  const terrain = useProject((state) => state.terrain);
  const units = useView((state) => state.preferences.units);
  const look = lookOf(
    useFlood(),
    units,
    useLayers((state) => state.scheme),
  );
  const place = usePlace(ready, terrain?.key ?? '');
  if (!place || !terrain || (terrain.radius && Math.abs(place.at[1]) > 90)) return null;
  const { at, ground, middle } = place;
  const decimals = Math.max(1 - Math.floor(Math.log10(finestOf(terrain))), 0);
  const places = 2 - Math.floor(Math.log10(terrain.finestCell));
  const value = look ? valueAt(look.field, at) : NaN;
  const items = terrain.radius
    ? [
        ['Longitude', formatLongitude(at[0], places)],
        ['Latitude', formatLatitude(at[1], places)],
      ]
    : [
        ['x', formatMeasure(at[0], 'length', units, decimals)],
        ['y', formatMeasure(at[1], 'length', units, decimals)],
      ];
  if (ground !== undefined)
    items.push([
      'Ground',
      Number.isNaN(ground) ? 'no data' : formatMeasure(ground, 'length', units, Math.max(decimals, 2)),
    ]);
  if (look && !Number.isNaN(value)) items.push([look.name, look.read(value)]);
  return (
    <>
      {middle && <span className="map-crosshair" />}
      <div
        className="map-card map-readout"
        role="group"
        aria-label="At the pointer"
        aria-live={middle ? 'polite' : 'off'}
      >
        {items.map(([name, text]) => (
          <span key={name}>
            <span className="map-dimmed">{name}</span> {text}{' '}
          </span>
        ))}
      </div>
    </>
  );
}
