import type { ExpressionSpecification, LayerSpecification, Map } from 'maplibre-gl';
import type { LineSymbol } from '../registry-types.ts';

const ARROW = 'editor-arrow';
const colour: ExpressionSpecification = ['get', 'colour'];
const has = (symbol: LineSymbol): ExpressionSpecification => ['==', ['get', 'symbol'], symbol];

/** To lie over plain lines: a pattern for each kind of structure, and an arrow the way that flow is positive. */
// prettier-ignore
export const symbolLayers = (source: string): LayerSpecification[] => [
  { id: `${source}-weir`, source, type: 'line', filter: has('weir'), paint: { 'line-color': colour, 'line-width': 6, 'line-offset': 4, 'line-dasharray': [0.8, 0.8] } },
  { id: `${source}-levee`, source, type: 'line', filter: has('levee'), paint: { 'line-color': colour, 'line-width': 13, 'line-dasharray': [0.15, 0.55] } },
  { id: `${source}-bridge`, source, type: 'line', filter: has('bridge'), paint: { 'line-color': colour, 'line-width': 10 } },
  { id: `${source}-deck`, source, type: 'line', filter: has('bridge'), paint: { 'line-color': '#fff', 'line-width': 5 } },
  { id: `${source}-culvert`, source, type: 'line', filter: has('culvert'), layout: { 'line-cap': 'round' }, paint: { 'line-color': colour, 'line-width': 8 } },
  { id: `${source}-dashes`, source, type: 'line', filter: ['any', has('culvert'), has('flow')], paint: { 'line-color': '#fff', 'line-width': 2, 'line-dasharray': [2, 2] } },
  {
    id: `${source}-arrow`, source, type: 'symbol', filter: ['has', 'symbol'],
    layout: {
      'symbol-placement': 'line-center', 'icon-image': ARROW, 'icon-allow-overlap': true, 'icon-ignore-placement': true, 'icon-rotation-alignment': 'map',
      // A culvert's runs along it. The others' point from the left of the line to its right.
      'icon-rotate': ['case', has('culvert'), 0, 90],
      'icon-offset': ['case', has('culvert'), ['literal', [0, 0]], ['literal', [14, 0]]],
    },
  },
];

/** The arrow points east, and is dark with a white edge so that it shows on any ground. */
export function addArrowImage(map: Map): void {
  if (map.hasImage(ARROW)) return;
  const [width, height] = [56, 36];
  const pen = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;
  const arrow = new Path2D('M4 15H31V6L52 18L31 30V21H4Z');
  Object.assign(pen, { lineWidth: 5, lineJoin: 'round', strokeStyle: '#fff', fillStyle: '#1d2228' });
  pen.stroke(arrow);
  pen.fill(arrow);
  map.addImage(ARROW, pen.getImageData(0, 0, width, height), { pixelRatio: 2 });
}
