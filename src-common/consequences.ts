/** s: 15 min, 30 min, 1 h and 2 h. */
export const USUAL_ARRIVAL_BANDS = [900, 1800, 3600, 7200];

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
  /** Set if it is first cut on a bridge or over water. The time is then the earliest that it can be. */
  crossing?: true;
}

export interface Facility {
  name: string;
  at: readonly [x: number, y: number];
  /** Absent where it stays dry. `hazardClass` is 1 for H1. */
  flooded?: { arrival?: number; depth: number; hazardClass: number };
}

/** A run's `consequences.json`. */
export interface Consequences {
  /** Whether places are longitude and latitude. */
  inDegrees?: boolean;
  /** The bands' upper bounds, s from the breach. Two more follow: later, and flooded by less than the stated rise. */
  arrivalBands: number[];
  /** m² of the land that was dry at the start. */
  area: ByHazardAndArrival;
  people?: ByHazardAndArrival;
  buildings?: ByHazardAndArrival;
  /** Those that are cut, the earliest first. */
  roads?: RoadCut[];
  /** Those within the model. */
  facilities?: Facility[];
  /** The rise that counts as arrival and cuts a road, m. */
  arrivalRise?: number;
  /** All that lies within the model, flooded or not. */
  exposed?: { people?: number; buildings?: number; roads?: number };
}
