// What a run's summary says for a dam-safety study. All in SI units.
import type { Point } from './geometry.ts';
import type { Side } from './model.ts';
import type { Breach, HazardSettings, StructureTotals } from './structures.ts';

export interface FlowFigures extends StructureTotals {
  name: string;
  /** As the solver had it, so that positive flow goes from its left to its right. */
  line: readonly Point[];
}

export interface DamFigures extends FlowFigures {
  crest: number;
  /** The lowest ground along its line. */
  toe: number;
  breach?: Breach | 'instant';
  reservoir?: {
    solvedAs: 'level pool' | '2D';
    level: number;
    /** At that level, m³: what the terrain holds, and what the storage curve or the owner says. */
    terrainVolume: number;
    declaredVolume?: number;
  };
}

export interface QualityChecks {
  /** The middles of the tiles in which a speed was capped. */
  capped: { x: number; y: number }[];
  /** Walled sides of the grid that the flood reached, on ground that was dry at the start. */
  closedEdges: { side: Side; length: number; maxDepth: number; at: Point }[];
  /** The ground first flooded in the last twentieth of the run, m², and whether that is enough to matter. */
  lateArea: number;
  stillSpreading: boolean;
}

export interface StudyFigures {
  scenario: string;
  /** The project file first, then each input. */
  checksums: { file: string; bytes: number; sha256: string }[];
  /** When the first breach started, or 0. Arrival and time to peak count from it. */
  timeZero: number;
  hazard: HazardSettings;
  dams: DamFigures[];
  structures: (FlowFigures & { kind: 'weir' | 'levee' | 'bridge' | 'culvert'; breach?: Breach })[];
  flowLines: FlowFigures[];
  /** Where each gauge is, in the order of `gauges`. */
  gaugePoints: Point[];
  quality: QualityChecks;
}
