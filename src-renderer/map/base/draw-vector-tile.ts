import type { VectorTile } from '@mapbox/vector-tile';
import type { Piece } from '../../../src-common/api/base-maps.ts';
import type { Pen } from './warp.ts';

const [POINT, AREA] = [1, 3];

/** By the names that OpenMapTiles, Protomaps and Mapbox give their layers. Water is grey: blue is for the flood. */
const LOOKS = [
  { layers: /water|ocean/i, line: '#66788a', fill: '#66788a55', width: 1 },
  { layers: /building/i, line: '#6b6259', fill: '#8d837880', width: 0.5 },
  { layers: /road|street|transport/i, line: '#a8763e', width: 1.25 },
  { layers: /^(earth|land|park|natural)/i },
  { layers: /./, line: '#80768c', width: 1 },
];

/** Lines and areas in plain colours, over the relief. Points and names are left out. */
export function drawVectorTile(pen: Pen, tile: VectorTile, { left, top, width, height }: Piece): void {
  for (const [name, layer] of Object.entries(tile.layers)) {
    const look = LOOKS.find(({ layers }) => layers.test(name));
    if (!look?.line) continue;
    Object.assign(pen, { strokeStyle: look.line, fillStyle: look.fill, lineWidth: look.width, lineJoin: 'round' });
    for (let index = 0; index < layer.length; index++) {
      const feature = layer.feature(index);
      if (feature.type === POINT) continue;
      pen.beginPath();
      for (const points of feature.loadGeometry()) {
        points.forEach(({ x, y }, step) =>
          pen[step ? 'lineTo' : 'moveTo'](left + (x * width) / layer.extent, top + (y * height) / layer.extent),
        );
      }
      if (feature.type === AREA && look.fill) pen.fill();
      else pen.stroke();
    }
  }
}
