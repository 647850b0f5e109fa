export const SHAPE_PRODUCTS = [
  'outline',
  'arrival',
  'arrival-zones',
  'flood-arrival',
  'flood-arrival-zones',
  'hazard-au',
  'hazard-uk',
] as const;
/** By the endings of their files. `zip` is a zipped Shapefile. */
export const SHAPE_FORMATS = ['geojson', 'zip', 'kmz'] as const;
export type ShapeProduct = (typeof SHAPE_PRODUCTS)[number];
export type ShapeFormat = (typeof SHAPE_FORMATS)[number];

export const PACK_ENDING = '.freshet.zip';

/** A file to offer to the user. One that is too large to pass through the window has been saved, at `path`. */
export type Exported = ({ bytes: Uint8Array } | { path: string }) & { warnings: string[] };
