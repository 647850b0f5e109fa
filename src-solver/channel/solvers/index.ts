import type { SolverName } from '../../../src-common/channel/scheme.ts';
import type { RiemannSolver } from '../fan.ts';
import { exact } from './exact.ts';
import { fWave } from './f-wave.ts';
import { freshet } from './freshet.ts';
import { george } from './george.ts';
import { hllc } from './hllc.ts';
import { hlle } from './hlle.ts';
import { roeHartenHyman } from './roe-harten-hyman.ts';
import { roeHarten } from './roe-harten.ts';
import { roeLaxFriedrichs } from './roe-lax-friedrichs.ts';
import { roe } from './roe.ts';

export const RIEMANN_SOLVERS: Record<SolverName, RiemannSolver> = {
  freshet,
  exact,
  roe,
  'roe-harten-hyman': roeHartenHyman,
  'roe-harten': roeHarten,
  'roe-lax-friedrichs': roeLaxFriedrichs,
  hlle,
  hllc,
  'f-wave': fWave,
  george,
};
