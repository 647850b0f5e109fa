import { isPlaneOnly } from '../../src-common/project/sphere.ts';
import { useOnSphere } from './document.ts';
import type { DrawTool } from './registry-types.ts';
import { FEATURE_KINDS, TOOLS } from './registry.ts';

const PLANE_TOOLS = FEATURE_KINDS.filter(({ key }) => isPlaneOnly(key)).flatMap(({ tools, partTools = [] }) => [
  ...tools,
  ...partTools,
]);

/** Without those whose shapes the project could not run with. */
export const useTools = (): DrawTool[] => (useOnSphere() ? TOOLS.filter((tool) => !PLANE_TOOLS.includes(tool)) : TOOLS);
