import type { Map } from 'maplibre-gl';
import type { Layer } from '../derived/compute-layer.ts';
import { APPEARANCE, MAP_FONT } from '../map/appearance.ts';
import { attributionOf, useBaseMaps } from '../map/base/base-map-state.ts';
import { footerHeight, paintFooter, type Footer } from '../map/image-footer.ts';
import { useLayers } from '../map/layer-settings.ts';
import { formatTime } from '../run/run-words.ts';
import { fileStem } from '../shell/project-name.ts';
import { useProject } from '../state/project.ts';
import { useView } from '../state/view.ts';
import type { Size } from './video-plan.ts';

type Pen = OffscreenCanvasRenderingContext2D;

/** Every size of video has this layout, in CSS pixels, so that lettering is as large a part of each. */
export const LAYOUT: Size = { width: 960, height: 540 };
const [HEADER, PAD, BASELINE, CLOCK_WIDTH] = [40, 16, 27, 300];

const footerOf = (layer: Layer): Footer => ({
  layer,
  attribution: attributionOf(useProject.getState().document?.baseMaps, useBaseMaps.getState()),
  layers: useLayers.getState(),
  units: useView.getState().preferences.units,
});

/** What the header and the footer leave for the map. */
export const mapSizeFor = (layer: Layer): Size => ({
  width: LAYOUT.width,
  height: LAYOUT.height - HEADER - footerHeight(footerOf(layer)),
});

function shortened(pen: Pen, text: string, width: number): string {
  if (pen.measureText(text).width <= width) return text;
  const letters = [...text].slice(0, width);
  while (letters.length > 0 && pen.measureText(`${letters.join('')}…`).width > width) letters.pop();
  return `${letters.join('')}…`;
}

function paintHeader(pen: Pen, { run, time = 0 }: Layer): void {
  const { ink, paper } = APPEARANCE[useLayers.getState().scheme];
  const { document, path = '' } = useProject.getState();
  const font = (weight: number, pixels: number): string => `${weight} ${pixels}px "${MAP_FONT}", sans-serif`;
  pen.fillStyle = paper;
  pen.fillRect(0, 0, LAYOUT.width, HEADER);
  Object.assign(pen, { fillStyle: ink, font: font(600, 16), textAlign: 'left' });
  const title = [document?.name || fileStem(path), run.scenario].filter(Boolean).join(' · ');
  pen.fillText(shortened(pen, title, LAYOUT.width - CLOCK_WIDTH - 2 * PAD), PAD, BASELINE);

  const whole = ` / ${formatTime(run.duration, run.duration)}${run.status === 'finished' ? '' : ' (ended early)'}`;
  Object.assign(pen, { font: font(400, 14), textAlign: 'right' });
  pen.fillText(whole, LAYOUT.width - PAD, BASELINE);
  let right = LAYOUT.width - PAD - pen.measureText(whole).width;
  // Each digit has the same room, so that the clock does not jitter.
  Object.assign(pen, { font: font(600, 22), textAlign: 'center' });
  for (const letter of [...formatTime(time, run.duration)].reverse()) {
    const { width } = pen.measureText(/\d/.test(letter) ? '0' : letter);
    pen.fillText(letter, right - width / 2, BASELINE);
    right -= width;
  }
}

/** The names of places are page text above the map's canvas, so they are copied from the page. */
function paintLabels(pen: Pen, map: Map): void {
  const origin = map.getCanvas().getBoundingClientRect();
  for (const label of map.getContainer().querySelectorAll('.maplibregl-marker')) {
    const { left, top, width, height } = label.getBoundingClientRect();
    const { backgroundColor, color, fontWeight, fontSize, fontFamily, opacity } = getComputedStyle(label);
    const [x, y] = [left - origin.left, HEADER + top - origin.top];
    Object.assign(pen, { fillStyle: backgroundColor, globalAlpha: Number(opacity) });
    pen.fillRect(x, y, width, height);
    Object.assign(pen, { fillStyle: color, font: `${fontWeight} ${fontSize} ${fontFamily}` });
    Object.assign(pen, { textAlign: 'center', textBaseline: 'middle' });
    if (width > 0) pen.fillText(shortened(pen, label.textContent, width), x + width / 2, y + height / 2);
  }
  Object.assign(pen, { globalAlpha: 1, textBaseline: 'alphabetic' });
}

/** The title and the clock, the picture that is now in the map's canvas, and the legend. */
export function paintFrame(pen: Pen, map: Map, layer: Layer): void {
  const ratio = pen.canvas.width / LAYOUT.width;
  const [picture, footer] = [map.getCanvas(), footerOf(layer)];
  pen.reset();
  pen.fillStyle = APPEARANCE[footer.layers.scheme].empty;
  pen.fillRect(0, 0, pen.canvas.width, pen.canvas.height);
  // Stretched only if the graphics card cannot draw so large a map.
  pen.drawImage(picture, 0, Math.round(HEADER * ratio), pen.canvas.width, Math.floor(picture.clientHeight * ratio));
  pen.scale(ratio, ratio);
  paintLabels(pen, map);
  paintHeader(pen, layer);
  pen.translate(0, HEADER + picture.clientHeight);
  paintFooter(pen, LAYOUT.width, map, footer);
}
