import { VectorTile } from '@mapbox/vector-tile';
import { addProtocol, removeProtocol } from 'maplibre-gl';
import { PbfReader } from 'pbf';
import type { Piece, Tile } from '../../../src-common/api/base-maps.ts';
import { Kept } from '../../derived/kept.ts';
import { call } from '../../host/call.ts';
import { tileExtent } from '../camera.ts';
import type { Projection } from '../projection.ts';
import { drawVectorTile } from './draw-vector-tile.ts';
import { newPen, warp } from './warp.ts';

type Decoded = ImageBitmap | VectorTile | undefined;

const KEPT_TILES = 64;

/** A browser has six connections to the services. A slow tile server must not take them all, nor hold up files. */
const LANES = { file: [Promise.resolve(), Promise.resolve()], online: [Promise.resolve(), Promise.resolve()] };

function inTurn<Result>(lanes: Promise<unknown>[], step: () => Promise<Result>): Promise<Result> {
  const result = lanes.shift()!.then(step);
  lanes.push(result.catch(() => {}));
  return result;
}

async function decode(tile: Tile): Promise<Decoded> {
  const bytes = tile.bytes as Uint8Array<ArrayBuffer>;
  if (tile.kind === 'vector') return new VectorTile(new PbfReader(bytes));
  return createImageBitmap(
    tile.kind === 'rgba' ? new ImageData(new Uint8ClampedArray(bytes), tile.width) : new Blob([bytes]),
  ).catch(() => {
    throw new Error('A picture in it is truncated or damaged. Copy or export it again.');
  });
}

let made = 0;

/** Serves MapLibre one base map, warped into the model's plane. */
export class BaseMapTiles {
  private readonly protocol = `base-map-${made++}`;
  readonly url = `${this.protocol}://{z}/{x}/{y}`;
  private readonly tiles = new Kept(KEPT_TILES, async (place: string) => {
    const [reduction, column, row] = place.split(',').map(Number);
    const { tile } = await call('baseMap.tile', { key: this.key, reduction, column, row });
    return tile && decode(tile);
  });

  /** A square that cannot be drawn is left empty, and `report` is told why. */
  constructor(
    private readonly key: string,
    private readonly projection: Projection,
    kind: keyof typeof LANES,
    report: (error: Error) => void,
  ) {
    addProtocol(this.protocol, async ({ url }, { signal }) => {
      const [z, x, y] = url.split('/').slice(2).map(Number);
      const drawn = await inTurn(LANES[kind], () => this.draw({ z, x, y }, signal)).catch((error: Error) => {
        signal.throwIfAborted();
        report(error);
      });
      return { data: drawn ?? newPen(1, 1).canvas.transferToImageBitmap() };
    });
  }

  close(): void {
    removeProtocol(this.protocol);
  }

  private async draw(
    square: { z: number; x: number; y: number },
    signal: AbortSignal,
  ): Promise<ImageBitmap | undefined> {
    signal.throwIfAborted();
    const { plan } = await call('baseMap.plan', { key: this.key, square: tileExtent(square, this.projection) });
    if (!plan) return undefined;
    const pen = newPen(plan.width, plan.height);
    pen.imageSmoothingQuality = 'medium';
    for (const wanted of plan.pieces) {
      signal.throwIfAborted();
      const found = await this.nearest(wanted);
      if (!found) continue;
      const [tile, piece] = found;
      pen.save();
      pen.beginPath();
      pen.rect(wanted.left, wanted.top, wanted.width, wanted.height);
      pen.clip();
      if (tile instanceof VectorTile) drawVectorTile(pen, tile, piece);
      else pen.drawImage(tile, piece.left, piece.top, piece.width, piece.height);
      pen.restore();
    }
    return warp(pen.canvas, plan.mesh);
  }

  /** Many maps have their finest tiles only in places. Elsewhere a coarser one stands in. */
  private async nearest(piece: Piece, stepsLeft = 4): Promise<[NonNullable<Decoded>, Piece] | undefined> {
    const { reduction, column, row, left, top, width, height } = piece;
    const tile = await this.tiles.get([reduction, column, row].join());
    if (tile || stepsLeft === 0) return tile && [tile, piece];
    const parent = {
      reduction: reduction + 1,
      column: column >> 1,
      row: row >> 1,
      left: left - (column & 1) * width,
      top: top - (row & 1) * height,
      width: 2 * width,
      height: 2 * height,
    };
    return this.nearest(parent, stepsLeft - 1);
  }
}
