declare module 'wkt-parser' {
  export interface ParsedWkt {
    name?: string;
    type?: string;
    /** The authority's code, such as `EPSG:32611`. */
    title?: string;
    projName?: string;
    to_meter?: number;
    /** The horizontal part of a compound system. */
    PROJCS?: ParsedWkt;
    GEOGCS?: ParsedWkt;
  }
  export default function parseWkt(text: string): ParsedWkt;
}
