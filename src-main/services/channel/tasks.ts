import type { Reach } from '../../../src-common/channel/reach.ts';
import type { ChannelStudy, Convergence } from '../../../src-common/channel/study.ts';
import { fieldError } from '../../../src-common/input-error.ts';
import type { ProjectFile } from '../../../src-common/project/schema.ts';
import { validateProject } from '../../../src-common/project/validate.ts';
import { converge } from '../../channel/converge.ts';
import { editedGround } from '../../channel/cut-terrain.ts';
import { setupOf } from '../../channel/reach-setup.ts';
import type { Setup } from '../../channel/setup.ts';
import { studyReach } from '../../channel/study-reach.ts';
import { buildTerrainFromCache } from '../check/cached-ground.ts';
import { editGroundFromCache } from '../check/cached-steps.ts';

export interface ReachOrder {
  reach: Reach;
  /** The open project's, or else a name in the workspace. */
  path: string;
  document?: ProjectFile;
}

function setupForWindow({ reach, path, document }: ReachOrder): Promise<Setup> {
  return setupOf(reach, {
    path,
    async ground(_, warnings) {
      if (!document) throw fieldError('bed.line', 'needs a terrain to cut. Open a project first.');
      // A fault elsewhere in a project that is being edited does not hide its ground.
      const { format, terrain, crs, grid, edits, outline, dams, structures, walls } = document;
      const project = validateProject({
        format,
        terrain,
        crs,
        grid,
        edits,
        outline,
        dams,
        structures,
        walls,
        duration: 1,
      });
      return editedGround({ path, project }, warnings, { terrain: buildTerrainFromCache, edit: editGroundFromCache });
    },
  });
}

export const CHANNEL_TASKS = {
  solveReach: async (order: ReachOrder): Promise<ChannelStudy> => studyReach(await setupForWindow(order)),
  convergeReach: async (order: ReachOrder): Promise<Convergence> => converge(await setupForWindow(order)),
};
