/** A figure in two runs. It is absent where the flood did not come. */
export interface Pair {
  first?: number;
  second?: number;
}

/** How two runs differ, in SI units. */
export interface Comparison {
  floodedArea: Pair;
  /** The names that both runs have. Every arrival counts from its own run's first breach, or else from its start. */
  gauges: { name: string; peakDepth: Pair; peakLevel: Pair; arrival: Pair }[];
  /** Dams, structures and flow lines. */
  flows: { name: string; peak: Pair; arrival: Pair }[];
  /** When the first breach started. It is absent where nothing breached. */
  breachStart?: Pair;
  /** Sentences on why the figures may not be like for like. */
  warnings?: string[];
}

/** A run's `resolution.json`: the run itself is first, and its rerun with larger cells second. */
export interface ResolutionCheck extends Comparison {
  cellSize: Required<Pair>;
}

/** `scenarios.json`, in a folder that holds a run of each scenario. Folders and files are relative to it. */
export interface ScenarioSet {
  runs: { scenario: string; description?: string; folder: string }[];
  /** `depthFile` is a GeoTIFF of the first's greatest depth less the second's. */
  differences: (Comparison & { first: string; second: string; depthFile: string })[];
}
