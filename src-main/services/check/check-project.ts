import type { MotionView } from '../../../src-common/api/motion-view.ts';
import type { Checked } from '../../../src-common/api/views.ts';
import { InputError, type Problem } from '../../../src-common/input-error.ts';
import { buildModel } from '../../model/build-model.ts';
import { buildTerrainFromCache, cachedGround } from './cached-ground.ts';
import { buildRoughnessFromCache, checkExposureFromCache, editGroundFromCache } from './cached-steps.ts';
import { estimateRun } from './estimate.ts';
import { soundPart } from './sound-part.ts';
import { draftMotions } from './view-motions.ts';

const FROM_CACHE = { terrain: buildTerrainFromCache, edit: editGroundFromCache, roughness: buildRoughnessFromCache };

/** A warning about an entry starts with its field. */
function withField(warning: string): Problem {
  const [, field = '', message = warning] =
    /^([\w.]+\[\d+\][\w.]*|(?:edges|roughness|exposure|tracer\.edges)\.\w+|outline|adjoint) (.*)$/s.exec(warning) ?? [];
  return { field, message };
}

/** All that a run would refuse or warn of. The files in the fields of `refused` are not read. */
export async function checkProject(path: string, document: object, refused: Problem[]): Promise<Checked> {
  const { problems, project, inDocument } = soundPart(document, refused);
  if (!project) return { problems, warnings: [] };
  const loaded = { path, project };
  try {
    const motions: MotionView[] = [];
    const built = await buildModel(loaded, { ...FROM_CACHE, motions: draftMotions(motions) });
    const { model, edits } = built;
    const warnings = [...built.warnings, ...(await checkExposureFromCache(loaded, built))];
    // The warnings and the cost of a part would mislead.
    if (problems.length > 0) return { problems, warnings: [], grid: model.grid };
    return {
      problems,
      warnings: warnings.map(withField),
      grid: model.grid,
      estimate: estimateRun(model),
      edits,
      ...(motions.length > 0 && { motions }),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const isGroundSound = error.problems.every(({ field }) => !/^(terrain|crs|grid)/.test(field));
    const grid = isGroundSound ? (await cachedGround(loaded)).terrain.grid : undefined;
    return { problems: [...problems, ...error.problems.map(inDocument)], warnings: [], grid };
  }
}
