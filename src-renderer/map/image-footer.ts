import type { Map } from 'maplibre-gl';
import type { UnitSystem } from '../../src-common/units.ts';
import { useProject } from '../state/project.ts';
import { APPEARANCE, MAP_FONT } from './appearance.ts';
import { metresPerPixel } from './camera.ts';
import { scaleLength, scaleWords } from './controls/scale-length.ts';
import { paintRamp } from './flood/colour-scale.ts';
import { lookOf, type Shown } from './flood/look.ts';
import { meshKey } from './flood/mesh-levels.ts';
import type { LayerSettings } from './layer-settings.ts';

export interface Footer extends Shown {
  /** Of the base maps. */
  attribution?: string;
  layers: LayerSettings;
  units: UnitSystem;
}

type Pen = OffscreenCanvasRenderingContext2D;

const [PAD, LINE, TOP_ROW, RAMP_WIDTH] = [16, 16, 66, 280];

/** Breaks a sentence at spaces, into lines that fit the narrowest map. */
const SHORT_LINES = /\S.{0,99}(?=\s|$)/g;

function notesOf({ attribution, layers, units, ...shown }: Footer): string[] {
  const look = lookOf(shown, units, layers.scheme);
  const notes = look?.caption.notes ?? [];
  for (const caution of look?.cautions ?? []) notes.push(...(caution.match(SHORT_LINES) ?? []));
  if (shown.message) notes.push(shown.message);
  if (look && !layers.flood.visible) notes.push('The flood layer is hidden.');
  if (layers.threeD && layers.exaggeration > 1) notes.push(`Heights are exaggerated ${layers.exaggeration} times.`);
  if (attribution) notes.push(`Base map: ${attribution}`);
  return notes;
}

const keyOf = ({ layer, layers, units }: Footer): ReturnType<typeof meshKey> =>
  layers.mesh.visible && layer?.water ? meshKey(layer.water, units) : [];

export const footerHeight = (footer: Footer): number =>
  TOP_ROW + LINE * (notesOf(footer).length + Math.sign(keyOf(footer).length));

/** Paints from the origin down, in CSS pixels. */
export function paintFooter(pen: Pen, width: number, map: Map, footer: Footer): void {
  const { layers, units } = footer;
  const look = lookOf(footer, units, layers.scheme);
  const { ink, paper } = APPEARANCE[layers.scheme];
  const write = (text: string, x: number, y: number, align: CanvasTextAlign = 'left', weight = 400): void => {
    Object.assign(pen, { font: `${weight} 12px "${MAP_FONT}", sans-serif`, fillStyle: ink, textAlign: align });
    pen.fillText(text, x, y);
  };
  pen.fillStyle = paper;
  pen.fillRect(0, 0, width, footerHeight(footer) + 1);

  if (look) {
    const { scale, caption } = look;
    write(`${caption.title} · ${caption.source}`, PAD, 20, 'left', 600);
    paintRamp(pen, scale.colours, [PAD + 8, 28, RAMP_WIDTH, 11]);
    scale.labels.forEach((label, index) => {
      const x = PAD + 8 + (RAMP_WIDTH * index) / (scale.labels.length - 1);
      write(label, x, 55, 'center');
      pen.fillRect(x - 0.5, 39, 1, 4);
    });
  }
  const notes = notesOf(footer);
  notes.forEach((note, index) => write(note, PAD, TOP_ROW + 7 + LINE * index));
  keyOf(footer).forEach(({ colour, label }, index) => {
    const [x, y] = [PAD + 110 * index, TOP_ROW + 7 + LINE * notes.length];
    write(`${label} cells`, x + 14, y);
    pen.fillStyle = colour;
    pen.fillRect(x, y - 9, 9, 9);
  });

  const { pixels, label } = scaleLength(metresPerPixel(map.getZoom()), units);
  const right = width - PAD - 44;
  write(scaleWords(label, map.getPitch() > 0, useProject.getState().terrain ?? {}), right - pixels / 2, 30, 'center');
  Object.assign(pen, { strokeStyle: ink, lineWidth: 1.5 });
  pen.stroke(new Path2D(`M${right - pixels} 36v7H${right}v-7`));

  pen.translate(width - PAD - 10, TOP_ROW / 2);
  pen.rotate((-map.getBearing() * Math.PI) / 180);
  write('N', 0, -8, 'center', 600);
  pen.fill(new Path2D('M0 -4L6 14L0 10L-6 14Z'));
}
