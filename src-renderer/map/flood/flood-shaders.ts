import { BLOCK } from '../../derived/field.ts';
import { MOST_STOPS } from './colour-scale.ts';

export const RAMP_PIXELS = 256;

/** Draws one block. Its corners are in clip space, worked out in double precision. */
const VERTEX = `#version 300 es
uniform vec4 corners[4];
out vec2 cell;
void main() {
  vec2 place = vec2(gl_VertexID & 1, gl_VertexID >> 1);
  cell = place * ${BLOCK}.0;
  gl_Position = corners[gl_VertexID];
}`;

/** Cells are never interpolated. Where a pixel covers several, any wet one shows, so that narrow streams are not lost. */
const FRAGMENT = `#version 300 es
precision highp float;
precision highp int;
uniform highp usampler2D values;
uniform sampler2D ramp;
uniform float stops[${MOST_STOPS}];
uniform int stopCount;
uniform float opacity;
// Classes have no mean, so a pixel shows the worst.
uniform bool showsGreatest;
in vec2 cell;
out vec4 colour;
void main() {
  vec2 footprint = max(abs(dFdx(cell)), abs(dFdy(cell)));
  int samples = int(clamp(ceil(max(footprint.x, footprint.y)), 1.0, 8.0));
  float sum = 0.0, wet = 0.0, greatest = 0.0;
  for (int j = 0; j < samples; j++) for (int i = 0; i < samples; i++) {
    vec2 offset = (vec2(i, j) + 0.5) / float(samples) - 0.5;
    uint bits = texelFetch(values, clamp(ivec2(cell + offset * footprint), 0, ${BLOCK - 1}), 0).r;
    // NaN is told by its bits, because a driver may optimise isnan away.
    if ((bits & 0x7fffffffu) > 0x7f800000u) continue;
    sum += uintBitsToFloat(bits);
    greatest = max(greatest, uintBitsToFloat(bits));
    wet += 1.0;
  }
  if (wet == 0.0) discard;
  float value = showsGreatest ? greatest : sum / wet;
  float place = 0.0;
  for (int i = 1; i < stopCount; i++) place += clamp((value - stops[i - 1]) / (stops[i] - stops[i - 1]), 0.0, 1.0);
  float cover = mix(0.6, 1.0, wet / float(samples * samples));
  colour = vec4(textureLod(ramp, vec2(place / float(stopCount - 1), 0.5), 0.0).rgb, 1.0) * opacity * cover;
}`;

export function floodProgram(gl: WebGL2RenderingContext): WebGLProgram {
  const program = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, VERTEX],
    [gl.FRAGMENT_SHADER, FRAGMENT],
  ] as const) {
    const shader = gl.createShader(type);
    if (!shader) continue;
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
    gl.deleteShader(shader);
  }
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS) && !gl.isContextLost())
    throw new Error(`The graphics driver refused the flood's shader. ${gl.getProgramInfoLog(program)}`);
  return program;
}
