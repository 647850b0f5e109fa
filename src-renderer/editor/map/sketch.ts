import {
  TerraDraw,
  TerraDrawLineStringMode,
  TerraDrawPointMode,
  TerraDrawPolygonMode,
  TerraDrawSelectMode,
} from 'terra-draw';
import type { Point } from '../../../src-common/geometry.ts';
import type { ReadyMap } from '../../map/use-map.ts';
import { cellSize } from '../document.ts';
import type { Shape } from '../entries.ts';
import type { Form } from '../registry-types.ts';
import { roundPoint } from '../rounding.ts';
import { Adapter } from './adapter.ts';
import { geometryOf, positionsOf } from './geojson.ts';

/** Decimals of a degree: a ten-thousandth of a millimetre. The library's default is too coarse for a flume. */
const PRECISION = 12;
/** Pixels. */
export const REACH = 10;
/** Beyond this, handles would hide the shape and slow the map. */
const MOST_HANDLES = 500;

const INK = '#1c7ed6';
const WHITE = '#ffffff';

function makeModes(): ConstructorParameters<typeof TerraDraw>[0]['modes'] {
  const shared = { pointerDistance: REACH, keyEvents: { cancel: null, finish: 'Enter' } };
  const closing = { closingPointColor: WHITE, closingPointOutlineColor: INK, closingPointOutlineWidth: 2 } as const;
  const coordinates = { draggable: true, deletable: true, midpoints: { draggable: true } };
  const reshapable = { feature: { draggable: true, selfIntersectable: true, coordinates } };
  return [
    new TerraDrawPointMode({ modeName: 'point', styles: { pointColor: INK } }),
    new TerraDrawLineStringMode({
      modeName: 'line',
      ...shared,
      styles: { ...closing, lineStringColor: INK, lineStringWidth: 3 },
    }),
    new TerraDrawPolygonMode({
      modeName: 'area',
      ...shared,
      styles: { ...closing, fillColor: INK, fillOpacity: 0.15, outlineColor: INK, outlineWidth: 2 },
    }),
    new TerraDrawSelectMode({
      pointerDistance: REACH,
      // By default every fifth move is skipped, even if it is the last.
      dragEventThrottle: Infinity,
      allowManualSelection: false,
      allowManualDeselection: false,
      keyEvents: { deselect: null, delete: null, rotate: null, scale: null },
      flags: { point: { feature: { draggable: true } }, line: reshapable, area: reshapable },
      styles: {
        selectedPointColor: INK,
        selectedPointWidth: 7,
        selectedPointOutlineColor: WHITE,
        selectedPointOutlineWidth: 2,
        selectedLineStringColor: INK,
        selectedPolygonColor: INK,
        selectedPolygonOutlineColor: INK,
        selectionPointColor: WHITE,
        selectionPointOutlineColor: INK,
        selectionPointWidth: 4,
        midPointColor: INK,
        midPointOutlineColor: WHITE,
        midPointWidth: 3,
        midPointOutlineWidth: 1,
      },
    }),
  ];
}

interface SketchEvents {
  onDraw(points: Point[]): void;
  onReshape(shape: Shape, points: Point[]): void;
}

/** terra-draw, in the model's coordinates. It holds only the shape being drawn or reshaped; the project holds the rest. */
export class Sketch {
  private readonly terra: TerraDraw;
  private held?: Shape;
  private keepsHold = false;
  /** The points that were handed over, so that those left alone come back exactly. */
  private readonly originals = new Map<string, Point>();

  constructor(
    private readonly ready: ReadyMap,
    events: SketchEvents,
  ) {
    const adapter = new Adapter({
      map: ready.map,
      coordinatePrecision: PRECISION,
      ignoreMismatchedPointerEvents: true,
      minPixelDragDistance: 5,
      minPixelDragDistanceSelecting: 3,
    });
    this.terra = new TerraDraw({ adapter, modes: makeModes() });
    this.terra.start();
    this.terra.on('finish', (id, { action }) => {
      const feature = this.terra.hasFeature(id) && this.terra.getSnapshotFeature(id);
      if (!feature) return;
      const points = positionsOf(feature.geometry).map((position) => this.pointAt(position));
      const { held } = this;
      // The library is still at work on the shape when it tells of it.
      queueMicrotask(() => {
        if (action === 'draw') return events.onDraw(points);
        if (!held) return;
        // A midpoint that is pulled out is reported before its drag, which a fresh start would cut short.
        this.keepsHold = action === 'insertMidpoint';
        events.onReshape(held, points);
        this.keepsHold = false;
      });
    });
  }

  draw(form: Form): void {
    this.reset();
    this.terra.setMode(form);
  }

  /** Puts handles on a shape, or on none. */
  hold(shape: Shape | undefined): void {
    if (this.keepsHold) return;
    this.reset();
    if (!shape || shape.points.length > MOST_HANDLES) return;
    const id = this.terra.getFeatureId();
    const geometry = geometryOf(shape.form, shape.points, (path) => this.positionsOf(path));
    const [{ valid }] = this.terra.addFeatures([{ id, type: 'Feature', geometry, properties: { mode: shape.form } }]);
    if (!valid) return;
    this.terra.selectFeature(id);
    this.held = shape;
  }

  stop(): void {
    this.terra.stop();
  }

  private reset(): void {
    this.terra.setMode('static');
    this.terra.clear();
    this.originals.clear();
    this.held = undefined;
  }

  private positionsOf(path: readonly Point[]): number[][] {
    return this.ready.projection.pathToLngLat(path).map((exact, index) => {
      const position = exact.map((degrees) => Math.round(degrees * 10 ** PRECISION) / 10 ** PRECISION);
      this.originals.set(position.join(), path[index]);
      return position;
    });
  }

  private pointAt(position: number[]): Point {
    return this.originals.get(position.join()) ?? roundPoint(this.ready.projection.fromLngLat(position), cellSize());
  }
}
