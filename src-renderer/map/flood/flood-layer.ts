import type {
  CustomLayerInterface,
  CustomRenderMethodInput,
  CustomTerrainRenderInput,
  Map as MapLibre,
} from 'maplibre-gl';
import type { Extent } from '../../../src-common/api/views.ts';
import { BLOCK, cornerOf, type Field } from '../../derived/field.ts';
import { tileExtent, viewExtent } from '../camera.ts';
import { METRE } from '../projection.ts';
import type { ReadyMap } from '../use-map.ts';
import { paintRamp, type ColourScale } from './colour-scale.ts';
import { floodProgram, RAMP_PIXELS } from './flood-shaders.ts';

/** From the model's coordinates to clip space. */
type ToClip = (x: number, y: number) => number[];

const UNIFORMS = ['corners', 'values', 'ramp', 'stops', 'stopCount', 'opacity', 'showsGreatest'] as const;

function makeTexture(gl: WebGL2RenderingContext, format: GLenum, width: number, height: number): WebGLTexture {
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texStorage2D(gl.TEXTURE_2D, 1, format, width, height);
  for (const filter of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER])
    gl.texParameteri(gl.TEXTURE_2D, filter, gl.NEAREST);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
  return texture;
}

/**
 * Draws a field, a texture for each block, and colours it on the GPU. MapLibre's own image sources would round the
 * corners to 1/8192 of a tile, which is some cells out on a large grid.
 */
export class FloodLayer implements CustomLayerInterface {
  readonly id = 'flood';
  readonly type = 'custom';
  terrainTileRevision = 0;
  private shown?: { field: Field; scale: ColourScale; opacity: number };
  private device?: { program: WebGLProgram; uniforms: Record<string, WebGLUniformLocation | null> };
  private ramp?: WebGLTexture;
  private rampColours?: string;
  private readonly textures = new Map<number, { texture: WebGLTexture; holds?: Float32Array }>();

  constructor(private readonly ready: ReadyMap) {}

  show(shown: FloodLayer['shown']): void {
    this.shown = shown;
    this.terrainTileRevision++;
    this.ready.map.triggerRepaint();
  }

  onAdd(_map: MapLibre, gl: WebGL2RenderingContext): void {
    const program = floodProgram(gl);
    const uniforms = Object.fromEntries(UNIFORMS.map((name) => [name, gl.getUniformLocation(program, name)]));
    this.device = { program, uniforms };
  }

  render(gl: WebGL2RenderingContext, { defaultProjectionData: { mainMatrix: matrix } }: CustomRenderMethodInput): void {
    const [west, north] = this.ready.projection.fromMercator(0, 0);
    const [across, up] = this.ready.projection.scale.map((metres) => metres * METRE);
    this.draw(gl, viewExtent(this.ready), (x, y) =>
      [0, 1, 2, 3].map((i) => matrix[i] * (x - west) * across + matrix[4 + i] * (north - y) * up + matrix[12 + i]),
    );
  }

  renderToTerrainTile(gl: WebGL2RenderingContext, { tileID }: CustomTerrainRenderInput): void {
    const extent = tileExtent(tileID.canonical, this.ready.projection);
    const [across, up] = [(extent.east - extent.west) / 2, (extent.north - extent.south) / 2];
    this.draw(gl, extent, (x, y) => [(x - extent.west) / across - 1, (y - extent.south) / up - 1, 0, 1]);
  }

  private draw(gl: WebGL2RenderingContext, view: Extent, toClip: ToClip): void {
    this.releaseUnused(gl);
    if (!this.shown || !this.device) return;
    const { field, scale, opacity } = this.shown;
    const { program, uniforms } = this.device;
    gl.useProgram(program);
    gl.activeTexture(gl.TEXTURE1);
    this.bindRamp(gl, scale.colours);
    gl.activeTexture(gl.TEXTURE0);
    gl.uniform1i(uniforms.values, 0);
    gl.uniform1i(uniforms.ramp, 1);
    gl.uniform1fv(uniforms.stops, scale.stops);
    gl.uniform1i(uniforms.stopCount, scale.stops.length);
    gl.uniform1f(uniforms.opacity, opacity);
    gl.uniform1i(uniforms.showsGreatest, scale.classes ? 1 : 0);
    const { west, south, cellSize } = field.grid;
    const size = BLOCK * cellSize;
    for (const [key, block] of field.blocks) {
      const [column, row] = cornerOf(key);
      const [x, y] = [west + column * cellSize, south + row * cellSize];
      if (x > view.east || y > view.north || x + size < view.west || y + size < view.south) continue;
      // Neighbouring blocks work out their shared corners alike, so no seam opens between them.
      const [east, north] = [west + (column + BLOCK) * cellSize, south + (row + BLOCK) * cellSize];
      gl.uniform4fv(uniforms.corners, [toClip(x, y), toClip(east, y), toClip(x, north), toClip(east, north)].flat());
      this.bindBlock(gl, key, block);
      gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
    }
    // MapLibre's shaders read floats, and fail if they find whole numbers bound.
    gl.bindTexture(gl.TEXTURE_2D, null);
  }

  private bindRamp(gl: WebGL2RenderingContext, colours: string[]): void {
    gl.bindTexture(gl.TEXTURE_2D, (this.ramp ??= makeTexture(gl, gl.RGBA8, RAMP_PIXELS, 1)));
    if (this.rampColours === colours.join()) return;
    this.rampColours = colours.join();
    const canvas = Object.assign(document.createElement('canvas'), { width: RAMP_PIXELS, height: 1 });
    paintRamp(canvas.getContext('2d', { willReadFrequently: true })!, colours, [0, 0, RAMP_PIXELS, 1]);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, gl.RGBA, gl.UNSIGNED_BYTE, canvas);
  }

  private bindBlock(gl: WebGL2RenderingContext, key: number, block: Float32Array): void {
    const slot = this.textures.get(key) ?? { texture: makeTexture(gl, gl.R32UI, BLOCK, BLOCK) };
    this.textures.set(key, slot);
    gl.bindTexture(gl.TEXTURE_2D, slot.texture);
    if (slot.holds === block) return;
    slot.holds = block;
    const bits = new Uint32Array(block.buffer, block.byteOffset, block.length);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, BLOCK, BLOCK, gl.RED_INTEGER, gl.UNSIGNED_INT, bits);
  }

  private releaseUnused(gl: WebGL2RenderingContext): void {
    for (const [key, { texture }] of this.textures) {
      if (this.shown?.field.blocks.has(key)) continue;
      gl.deleteTexture(texture);
      this.textures.delete(key);
    }
  }
}
