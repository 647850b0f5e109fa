// Where two barriers close the same face, the solver keeps the one with the higher crest.
import { centreOf } from '../../src-common/geometry-grid.ts';
import { formatPoint } from '../../src-common/geometry.ts';
import { fieldError } from '../../src-common/input-error.ts';
import type { Barrier } from '../../src-common/structures.ts';
import { facesAbout, type LineFace } from './line-faces.ts';
import type { Site } from './site.ts';
import type { Build } from './terrain.ts';

/** Lines that meet or cross share about this many faces. */
const FACES_AT_A_JOINT = 3;

export interface Standing {
  field: string;
  barrier: Barrier;
  site: Site;
}

export async function checkSharedFaces(all: readonly Standing[], { problems }: Build): Promise<void> {
  const closers = new Map<number, Standing[]>();
  for (const each of all) {
    for (const { key } of each.site.faces) closers.set(key, [...(closers.get(key) ?? []), each]);
  }
  for (const each of all) {
    const { field, barrier, site } = each;
    const rivalAt = (face: LineFace): Standing | undefined => closers.get(face.key)!.find((one) => one !== each);
    const describe = (face: LineFace): string =>
      `${rivalAt(face)!.field} at ${formatPoint(centreOf(site.ground.grid, face.right))}`;
    const shared = site.faces.filter(rivalAt);
    if (shared.length === 0) continue;
    await problems.attempt(field, () => {
      const { breach } = barrier;
      // A breach of the whole line reaches its joints, which are no fault.
      const opened = typeof breach === 'object' ? facesAbout(site.faces, breach.station, breach.bottomWidth) : [];
      const blocked = opened.filter(rivalAt);
      if (blocked.length > (opened.length === site.faces.length ? Math.min(FACES_AT_A_JOINT, opened.length / 2) : 0)) {
        const cure = 'Move the breach, or keep the two lines a cell apart there.';
        throw fieldError('breach', `lies on the same cells as ${describe(blocked[0])}, which would block it. ${cure}`);
      }
      const isHidden = (face: LineFace): boolean => {
        const { site: other } = rivalAt(face)!;
        const { station } = other.faces.find((one) => one.key === face.key)!;
        return other.crestAt(station) >= site.crestAt(face.station);
      };
      const hidden = shared.filter(isHidden);
      if (hidden.length <= Math.min(FACES_AT_A_JOINT, site.faces.length / 2)) return;
      site.warn(
        `.line runs along ${describe(hidden[0])}, and only the higher of the two counts there. ` +
          'To make a gap or a notch, end one line where the other starts.',
      );
    });
  }
}
