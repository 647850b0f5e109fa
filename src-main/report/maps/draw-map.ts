import { cellAt, extentOfGrid } from '../../../src-common/geometry-grid.ts';
import { between, distance, segmentsOf, type Point } from '../../../src-common/geometry.ts';
import { groundDistance } from '../../../src-common/globe.ts';
import { cornersOf, INK, lineHeight, type Box, type Pen, type TextStyle } from '../pdf/pen.ts';
import type { Printing } from '../report.ts';
import { clock } from '../wording.ts';
import type { Backdrop } from './atlas.ts';
import { CellShapes } from './cell-shapes.ts';
import { boxAround, LabelPlacer } from './labels.ts';
import type { Scene } from './scene.ts';
import type { Site } from './site.ts';
import {
  BUILDING,
  drawLines,
  drawMark,
  LINES,
  MARK_REACH,
  STANDING_WATER,
  type LineKind,
  type MarkKind,
} from './symbols.ts';
import { boundaryDepth, type Theme } from './themes.ts';
import type { View } from './view.ts';

export type Feature = LineKind | MarkKind | 'standing' | 'building';

export interface MapContent {
  scene: Scene<Site>;
  theme: Theme;
  view: View;
  backdrop: Backdrop;
  /** An overview names only dams, places and times. */
  isOverview?: boolean;
  /** The outlines of sheets, for a key map. */
  sheets?: { name: string; box: Box }[];
  /** Parts of the frame that something else will cover. */
  reserved?: Box[];
}

export interface Drawn {
  /** For the legend. */
  features: Set<Feature>;
  /** How many labels found no room. */
  unlabelled: number;
}

interface Label {
  text: string;
  anchors: Point[];
  style: TextStyle;
  isOptional?: boolean;
  isInline?: boolean;
}

const NAME: TextStyle = { size: 7 };
const STYLES = {
  dam: { size: 8, bold: true },
  arrival: { size: 7, bold: true, colour: LINES.arrival[1].colour },
  facility: { ...NAME, colour: INK.alarm },
  sheet: { size: 8, bold: true, colour: INK.accent },
  minor: { size: 6.5, colour: INK.faint },
};
const LABEL = { width: 96, lines: 3, pad: 2 };
const MOST_LABELS = 150;
/** Points. A shorter arrival line would be hidden by a label on it. */
const LONG_LINE = 60;
/** Points between two labels of one time. */
const REPEAT_AFTER = 70;
const MOST_ROAD_LABELS = 12;

/** A few points of a line that are in view: the middle first, and the two ends last. */
function anchorsOn(line: readonly Point[], view: View): Point[] {
  const shown = segmentsOf(line)
    .flatMap(([from, to]) => {
      const steps = Math.min(200, Math.ceil(distance(from, to) / view.steps[1] / 4));
      return Array.from({ length: steps + 1 }, (_, step) => between(from, to, step / (steps || 1)));
    })
    .filter((point) => view.shows([point]));
  if (shown.length === 0) return [];
  return [0.5, 0.35, 0.65, 0.2, 0.8, 0, 1].map((share) => view.toPage(shown[Math.round(share * (shown.length - 1))]));
}

/** A front comes in pieces, and one label serves those that lie close together. The longest piece takes it. */
function withoutRepeats(labels: Label[]): Label[] {
  const span = ({ anchors }: Label): number => distance(anchors.at(-2)!, anchors.at(-1)!);
  const kept: Label[] = [];
  for (const label of labels.toSorted((one, other) => span(other) - span(one))) {
    const isNear = ({ text, anchors }: Label): boolean =>
      text === label.text && distance(anchors[0], label.anchors[0]) < REPEAT_AFTER;
    if (!kept.some(isNear)) kept.push(label);
  }
  return labels.filter((label) => kept.includes(label));
}

function writeLabels(pen: Pen, placer: LabelPlacer, labels: Label[]): number {
  let unlabelled = 0;
  for (const [index, { text, anchors, style, isOptional, isInline }] of labels.entries()) {
    const lines = pen.wrap(text, LABEL.width, style, LABEL.lines);
    const width = Math.max(...lines.map((line) => pen.widthOf(line, style))) + 2 * LABEL.pad;
    const placed =
      index < MOST_LABELS && placer.place({ anchors, isInline, width, height: lines.length * lineHeight(style) });
    if (!placed) {
      if (!isOptional) unlabelled++;
      continue;
    }
    const { box, anchor, foot } = placed;
    pen.rule(anchor, foot, style.colour ?? INK.text, 0.45);
    pen.fill([cornersOf(box)], INK.paper, 0.88);
    pen.lines(lines, box.x + LABEL.pad, box.y, style);
  }
  return unlabelled;
}

/** Fills a view's box with the flood and all that lies in it. */
export function drawMap({ pages: { pen }, words }: Printing, content: MapContent): Drawn {
  const { scene, theme, view, backdrop, isOverview = false, reserved = [], sheets = [] } = content;
  const { summary, places, consequences } = scene.run;
  const { grid, dams = [], structures = [], flowLines = [] } = summary;
  const { box } = view;
  const features = new Set<Feature>();
  const labels: Label[] = [];
  const marks: [MarkKind, Point][] = [];
  const placer = new LabelPlacer(box, (point) => scene.depth[cellAt(grid, view.toGround(point)) ?? -1] > 0);
  for (const taken of reserved) placer.reserve(taken);

  const drawNamed = (
    kind: LineKind,
    things: { name: string; line: readonly Point[] }[],
    style?: TextStyle,
  ): Label[] => {
    const shown = things
      .map(({ name, line }) => ({ text: name, line, anchors: anchorsOn(line, view) }))
      .filter(({ anchors }) => anchors.length > 0);
    if (shown.length > 0) features.add(kind);
    drawLines(
      pen,
      kind,
      shown.map(({ line }) => line.map(view.toPage)),
    );
    return shown.flatMap(({ text, anchors }) => {
      const isInline = kind === 'arrival' && distance(anchors.at(-2)!, anchors.at(-1)!) > LONG_LINE;
      if (kind !== 'road' && !isInline) for (const anchor of anchors) placer.reserve(boxAround(anchor, 2));
      return style ? { text, anchors, style, isInline, isOptional: kind === 'road' } : [];
    });
  };
  const markNamed = (kind: MarkKind, things: { name: string; at?: Point }[], style?: TextStyle): Label[] =>
    things.flatMap(({ name, at }) => {
      if (!at || !view.shows([at])) return [];
      features.add(kind);
      const mark = view.toPage(at);
      marks.push([kind, mark]);
      placer.reserve(boxAround(mark, MARK_REACH - 1.5));
      if (style) placer.expectName(mark);
      return style ? [{ text: name, anchors: [mark], style }] : [];
    });

  let unlabelled = 0;
  pen.within(box, () => {
    pen.pdf.image(backdrop.image, box.x, box.y, { width: box.width, height: box.height });
    const standing = new CellShapes(grid, scene.standing, view).atLeast(1);
    if (standing.length > 0) features.add('standing');
    pen.fill(standing, STANDING_WATER);
    const shapes = new CellShapes(grid, theme.values, view);
    for (const { from, colour } of theme.bands) pen.fill(shapes.atLeast(from), colour);

    const buildings = isOverview ? [] : backdrop.buildings.map(({ points }) => points.map(view.toPage));
    if (buildings.length > 0) features.add('building');
    const footprints = buildings.map((ring) => (ring.length > 1 ? ring : cornersOf(boxAround(ring[0], 0.8))));
    pen.stroke(footprints, { colour: INK.paper, width: 0.4 }, true);
    pen.fill(footprints, BUILDING);
    const roads = isOverview ? [] : backdrop.roads.map(({ name = '', points }) => ({ name, line: points }));
    const cuts = isOverview ? [] : (consequences?.roads ?? []);
    const roadLabels = new Map(drawNamed('road', roads, STYLES.minor).map((label) => [label.text, label]));

    if (!isOverview) {
      features.add('boundary');
      drawLines(pen, 'boundary', new CellShapes(grid, scene.depth, view).atLeast(boundaryDepth(words)), true);
    }
    const limit = cornersOf(view.boxOf(extentOfGrid(grid)));
    const [[left, top], , [right, bottom]] = limit;
    if (Math.max(left - box.x, top - box.y, box.x + box.width - right, box.y + box.height - bottom) > -0.5)
      features.add('limit');
    drawLines(pen, 'limit', [limit], true);

    for (const { name, box: outline } of sheets) {
      pen.stroke([cornersOf(outline)], { colour: INK.accent, width: 0.7 }, true);
      const corners = cornersOf(outline).map((corner) =>
        between(corner, [outline.x + outline.width / 2, outline.y + outline.height / 2], 0.3),
      );
      labels.push({ text: name, anchors: corners, style: STYLES.sheet, isInline: true });
    }
    const minor = isOverview ? undefined : NAME;
    const fronts = (sheets.length > 0 ? [] : scene.arrivals).map(({ time, line }) => ({ name: clock(time), line }));
    const times = withoutRepeats(drawNamed('arrival', fronts, STYLES.arrival));
    const crossings = isOverview
      ? []
      : [...drawNamed('flowLine', flowLines, minor), ...drawNamed('structure', structures, minor)];
    labels.push(...drawNamed('dam', dams, STYLES.dam));
    markNamed('cut', cuts);
    const facilities = isOverview ? [] : (consequences?.facilities ?? []);
    const isFacility = ({ name, at }: Site['places'][number]): boolean =>
      facilities.some(
        (other) => other.name === name && at && groundDistance(grid, other.at, at) < 4 * MARK_REACH * view.metres,
      );
    labels.push(...markNamed('facility', facilities, STYLES.facility));
    labels.push(
      ...markNamed(
        'place',
        places.filter((place) => !isFacility(place)),
        NAME,
      ),
      ...times,
      ...crossings,
    );
    const cutLabels = cuts.flatMap(({ name }) => (name.startsWith('Unnamed, ') ? [] : (roadLabels.get(name) ?? [])));
    labels.push(...cutLabels.slice(0, MOST_ROAD_LABELS));
    unlabelled = writeLabels(pen, placer, labels);
    for (const [kind, at] of marks) drawMark(pen, kind, at);
  });
  pen.stroke([cornersOf(box)], { colour: INK.text, width: 0.7 }, true);
  return { features, unlabelled };
}
