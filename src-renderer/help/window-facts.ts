import type { Fact } from '../../src-common/diagnostics.ts';
import { useResults } from '../state/results.ts';
import { useView } from '../state/view.ts';

/** What draws the map. */
function webGlRenderer(): string {
  const gl = document.createElement('canvas').getContext('webgl2');
  if (!gl) return 'Not available';
  const name = gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER);
  // A page may have only a few contexts, and the oldest to go would be the map's.
  gl.getExtension('WEBGL_lose_context')?.loseContext();
  return String(name);
}

function lastRun(): string | undefined {
  const run = useResults.getState().runs.toSorted((one, other) => other.number - one.number)[0];
  if (!run) return undefined;
  const { status, time, duration, backend, grid, warnings } = run;
  return [
    `${status} at ${Number(time.toPrecision(6))} of ${duration} s`,
    backend && `on ${backend}`,
    grid && `${grid.columns} × ${grid.rows} cells`,
    `${warnings.length} warning${warnings.length === 1 ? '' : 's'}`,
  ]
    .filter(Boolean)
    .join(', ');
}

/** Each is picked by name. The page's address and the preferences hold tokens, and errors hold the user's paths. */
export function windowFacts(): Fact[] {
  const { backend, units } = useView.getState().preferences;
  return [
    ['Browser', navigator.userAgent],
    ['Window', `${innerWidth} × ${innerHeight} at ${Math.round(100 * devicePixelRatio)}%, ${navigator.language}`],
    ['WebGL 2', webGlRenderer()],
    ['Settings', `Back end ${backend}, ${units.toUpperCase()} units`],
    ['Last run', lastRun()],
  ];
}
