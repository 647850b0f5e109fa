// What surrounds a map: its legend, scale bar, north arrow and coordinates.
import { scaleLinear } from 'd3-scale';
import { formatLatitude, formatLongitude } from '../../../src-common/degree-words.ts';
import type { Point } from '../../../src-common/geometry.ts';
import { FOOT } from '../../../src-common/units.ts';
import { cornersOf, INK, lineHeight, type Box, type Pen, type TextStyle } from '../pdf/pen.ts';
import { arrivalRiseOf } from '../places.ts';
import { hasBreach } from '../run-words.ts';
import { significant, type Wording } from '../wording.ts';
import type { Feature, MapContent } from './draw-map.ts';
import { BUILDING, drawLines, drawMark, LINES, STANDING_WATER, type LineKind, type MarkKind } from './symbols.ts';
import { boundaryDepth } from './themes.ts';
import type { View } from './view.ts';

export const KEY: TextStyle = { size: 7 };
export const KEY_HEADING: TextStyle = { size: 7.5, bold: true };
const TICK: TextStyle = { size: 6, colour: INK.faint };
const SAMPLE = 15;
const MILE = 5280 * FOOT;

function featureWords({ scene }: MapContent, words: Wording): Record<Feature, string> {
  const sign = scene.arrivesByRise ? `a ${words.setting(arrivalRiseOf(scene.run))} rise` : 'the first water';
  return {
    standing: 'Reservoir, or water of the start that did not rise',
    boundary: `Inundation boundary, ${words.setting(boundaryDepth(words))} deep`,
    arrival: `Arrival of ${sign}, from the start of the ${hasBreach(scene.run) ? 'breach' : 'run'}`,
    dam: 'Dam',
    structure: 'Levee, weir, bridge or culvert',
    flowLine: 'Flow line',
    place: 'Named place',
    facility: 'Critical facility',
    building: 'Building',
    road: 'Road',
    cut: 'Where a road is first cut',
    limit: 'Edge of the model',
  };
}

/** Gives the y below it. */
export function drawLegend(
  pen: Pen,
  { x, y, width }: Omit<Box, 'height'>,
  content: MapContent,
  features: Set<Feature>,
  words: Wording,
): number {
  const entry = (text: string, sample: (middle: number) => void): void => {
    sample(y + lineHeight(KEY) / 2);
    y = pen.lines(pen.wrap(text, width - SAMPLE - 5, KEY), x + SAMPLE + 5, y, KEY) + 0.8;
  };
  const swatch = (colour: string, middle: number): void =>
    pen.fill([cornersOf({ x, y: middle - 4, width: SAMPLE, height: 8 })], colour);
  y = pen.lines(pen.wrap(content.theme.legend, width, KEY_HEADING, 2), x, y, KEY_HEADING) + 2;
  const { bands, isListedBackwards } = content.theme;
  for (const { label, colour } of isListedBackwards ? bands.toReversed() : bands)
    entry(label, (middle) => swatch(colour, middle));
  y += 3;
  for (const [feature, text] of Object.entries(featureWords(content, words))) {
    if (!features.has(feature as Feature)) continue;
    entry(text, (middle) => {
      const centre: Point = [x + SAMPLE / 2, middle];
      if (feature === 'standing') swatch(STANDING_WATER, middle);
      else if (feature === 'building')
        pen.fill([cornersOf({ x: centre[0] - 2.5, y: middle - 2, width: 5, height: 4 })], BUILDING);
      else if (feature in LINES)
        drawLines(pen, feature as LineKind, [
          [
            [x, middle],
            [x + SAMPLE, middle],
          ],
        ]);
      else drawMark(pen, feature as MarkKind, centre);
    });
  }
  return y;
}

/** Of a round length, and no wider than `most`. It is 16 points tall. */
export function drawScaleBar(pen: Pen, [x, y]: Point, most: number, view: View, { system }: Wording): void {
  const longest = (most - 14) * view.metres;
  const units =
    system === 'si'
      ? ([
          ['m', 1],
          ['km', 1000],
        ] as const)
      : ([
          ['ft', FOOT],
          ['mi', MILE],
        ] as const);
  const [symbol, size] = units[longest >= 2 * units[1][1] ? 1 : 0];
  const decade = 10 ** Math.floor(Math.log10(longest / size));
  const length = decade * [8, 6, 5, 4, 3, 2, 1].find((step) => step * decade * size <= longest * 1.0001)!;
  const width = (length * size) / view.metres;
  const parts = [5, 3].find((count) => Math.round(length / decade) % count === 0) ?? 4;
  for (let part = 0; part < parts; part++) {
    const piece = { x: x + (part * width) / parts, y: y + 10, width: width / parts, height: 3.5 };
    pen.fill([cornersOf(piece)], part % 2 ? INK.paper : INK.text);
  }
  pen.stroke([cornersOf({ x, y: y + 10, width, height: 3.5 })], { colour: INK.text, width: 0.5 }, true);
  if (view.globe.radius) pen.text('north–south', x + width / 2, y + 13.5, { ...TICK, size: 5, align: 'centre' });
  pen.text('0', x, y, { ...KEY, align: 'centre' });
  pen.text(`${significant(length, 2)} ${symbol}`, x + width, y, { ...KEY, align: 'centre' });
}

/** It is 28 points tall, below the given point. */
export function drawNorthArrow(pen: Pen, [x, y]: Point): void {
  pen.text('N', x, y, { ...KEY_HEADING, align: 'centre' });
  const [tip, notch]: Point[] = [
    [x, y + 10],
    [x, y + 24],
  ];
  pen.fill([[tip, notch, [x - 5, y + 28]]], INK.text);
  pen.stroke([[tip, [x + 5, y + 28], notch, [x - 5, y + 28]]], { colour: INK.text, width: 0.5 }, true);
}

/** Ticks on all four sides, numbered below and on the left. */
export function drawCoordinates(pen: Pen, view: View): void {
  const { box, extent, globe } = view;
  const [right, bottom] = [box.x + box.width, box.y + box.height];
  const ticks = (low: number, high: number, points: number): number[] =>
    scaleLinear([low, high], [0, 1]).ticks(points / 110);
  for (const east of ticks(extent.west, extent.east, box.width)) {
    const [x] = view.toPage([east, 0]);
    pen.rule([x, bottom], [x, bottom + 3], INK.text);
    pen.rule([x, box.y], [x, box.y - 3], INK.text);
    if (x > box.x + 16 && x < right - 16)
      pen.text(globe.radius ? formatLongitude(east, 6) : `${east} E`, x, bottom + 3, { ...TICK, align: 'centre' });
  }
  for (const north of ticks(extent.south, extent.north, box.height)) {
    if (globe.radius && Math.abs(north) > 90) continue;
    const [, y] = view.toPage([0, north]);
    pen.rule([box.x - 3, y], [box.x, y], INK.text);
    pen.rule([right, y], [right + 3, y], INK.text);
    if (y > box.y + 16 && y < bottom - 16)
      pen.upright(globe.radius ? formatLatitude(north, 6) : `${north} N`, [box.x - 8, y], TICK);
  }
}
