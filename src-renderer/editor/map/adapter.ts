import type { Map } from 'maplibre-gl';
import type { TerraDrawExtend } from 'terra-draw';
import { TerraDrawMapLibreGLAdapter } from 'terra-draw-maplibre-gl-adapter';

/** Starts a drag where the button went down. The library starts it at the first move, so a quick drag falls short. */
export class Adapter extends TerraDrawMapLibreGLAdapter<Map> {
  override register(callbacks: TerraDrawExtend.TerraDrawCallbacks): void {
    super.register({
      ...callbacks,
      onDragStart: (event, setDraggability) => {
        callbacks.onDragStart(this._lastDrawEvent ?? event, setDraggability);
        callbacks.onDrag(event, setDraggability);
      },
    });
  }
}
