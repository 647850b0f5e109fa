import type { MapMouseEvent } from 'maplibre-gl';
import type { Point } from '../../../src-common/geometry.ts';
import type { ReadyMap } from '../../map/use-map.ts';
import { attempt } from '../../state/notify.ts';
import { queueEdit } from '../../state/pending-edits.ts';
import { useProject } from '../../state/project.ts';
import { useView } from '../../state/view.ts';
import { getField, setField } from '../document.ts';
import { isWithin } from '../field-path.ts';
import type { DrawTool } from '../registry-types.ts';
import { TOOLS } from '../registry.ts';
import { deselect, entryOf, reveal, useEditor } from '../selection.ts';
import { setPoints } from '../set-points.ts';
import { shapeAt } from './model-layers.ts';
import { fileShapeAt } from './show-files.ts';
import { allShapes } from './show-model.ts';
import { Sketch } from './sketch.ts';
import { watchStores } from './watch-stores.ts';

const activeTool = (): DrawTool | undefined => TOOLS.find(({ tool }) => tool === useView.getState().tool);

function takeDrawing(points: Point[]): void {
  const tool = activeTool();
  if (!tool) return;
  useView.setState({ tool: tool.next ?? 'select' });
  queueEdit(() =>
    attempt(`The ${tool.label.toLowerCase()} could not be added`, async () => {
      const field = await tool.finish(points);
      if (field) reveal(field, { focus: false });
    }),
  );
}

function followTool(sketch: Sketch): () => void {
  const inputs = (): unknown[] => {
    const { tool } = useView.getState();
    const { selected, shape } = useEditor.getState();
    // While a shape is being drawn, nothing but another tool may interrupt it.
    return tool === 'select' ? [tool, shape, selected && getField(selected)] : [tool];
  };
  return watchStores([useView, useEditor, useProject], inputs, () => {
    const tool = activeTool();
    if (tool) return sketch.draw(tool.form);
    const { selected, shape = '' } = useEditor.getState();
    const own = allShapes().filter(({ entry }) => entry === selected);
    sketch.hold(own.find(({ field }) => isWithin(shape, field)) ?? own[0]);
  });
}

function selectByClick({ map }: ReadyMap): () => void {
  // The clicks that end a drawing reach the map after the tool has changed. They must neither select nor zoom.
  let pressesSinceDrawing = Infinity;
  const press = (): void => {
    pressesSinceDrawing = useView.getState().tool === 'select' ? pressesSinceDrawing + 1 : 0;
  };
  const click = ({ point }: MapMouseEvent): void => {
    if (pressesSinceDrawing === 0) return;
    const field = shapeAt(map, point, useView.getState().panel === 'model') ?? fileShapeAt(map, point);
    if (field && entryOf(field)) {
      reveal(entryOf(field)!, { focus: false });
      useEditor.setState({ shape: field });
    } else deselect();
  };
  const doubleClick = (event: MapMouseEvent): void => {
    if (pressesSinceDrawing < 2) event.preventDefault();
  };
  const canvas = map.getCanvas();
  canvas.addEventListener('pointerdown', press);
  const listeners = [map.on('click', click), map.on('dblclick', doubleClick)];
  return () => {
    canvas.removeEventListener('pointerdown', press);
    listeners.forEach((listener) => listener.unsubscribe());
  };
}

/** Lets the user draw, select and reshape. Gives the function that stops it. */
export function editOnMap(ready: ReadyMap): (mapIsGone: boolean) => void {
  const sketch = new Sketch(ready, {
    onDraw: takeDrawing,
    onReshape: ({ field, form }, points) => (form === 'point' ? setField(field, points[0]) : setPoints(field, points)),
  });
  const stops = [followTool(sketch), selectByClick(ready)];
  return (mapIsGone) => {
    stops.forEach((stop) => stop());
    if (!mapIsGone) sketch.stop();
  };
}
