export const LAND_COVERS = ['nlcd', 'corine', 'worldcover'] as const;
export type LandCover = (typeof LAND_COVERS)[number];

export type LandCoverClass = readonly [code: number, name: string, manning: number];

export const LAND_COVER_TABLES: Record<LandCover, { title: string; classes: readonly LandCoverClass[] }> = {
  nlcd: { title: 'NLCD', classes: [] },
  corine: { title: 'CORINE', classes: [] },
  worldcover: { title: 'ESA WorldCover', classes: [] },
};
