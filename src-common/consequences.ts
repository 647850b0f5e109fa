/** Counts by Australian hazard class (H1 to H6), then by arrival band. */
export type ByHazardAndArrival = number[][];

export interface RoadCut {
  name: string;
  /** When and where water first closed it; s from the breach. */
  time: number;
  at: readonly [x: number, y: number];
  /** Of the flooded part, m. */
  length: number;
  maxDepth: number;
}

export interface Facility {
  name: string;
  at: readonly [x: number, y: number];
  /** Absent where it stays dry. */
  flooded?: { arrival?: number; depth: number; hazardClass: number };
}

/** A run's `consequences.json`. */
export interface Consequences {
  /** The bands' upper bounds, s from the breach. Two more follow: later, and flooded by less than the stated rise. */
  arrivalBands: number[];
  /** m². */
  area: ByHazardAndArrival;
  people?: ByHazardAndArrival;
  buildings?: ByHazardAndArrival;
  roads?: RoadCut[];
  facilities?: Facility[];
}
