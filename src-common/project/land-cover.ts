// Manning's n by land cover. docs/roughness.md gives the source, and says how classes are matched.
export const LAND_COVERS = ['nlcd', 'corine', 'worldcover'] as const;
export type LandCover = (typeof LAND_COVERS)[number];

export type LandCoverClass = readonly [code: number, name: string, manning: number];

/** The middle of the range for each NLCD class in the HEC-RAS 2D User's Manual 6.6. */
const N = {
  water: 0.0375,
  openSpace: 0.04,
  lowDensity: 0.09,
  mediumDensity: 0.12,
  highDensity: 0.16,
  barren: 0.0265,
  deciduous: 0.15,
  evergreen: 0.12,
  mixedForest: 0.14,
  dwarfScrub: 0.0375,
  shrub: 0.115,
  grass: 0.0375,
  crops: 0.035,
  woodyWetland: 0.0975,
  marsh: 0.0675,
};

const NLCD: LandCoverClass[] = [
  [11, 'Open water', N.water],
  [12, 'Perennial ice and snow', N.barren],
  [21, 'Developed, open space', N.openSpace],
  [22, 'Developed, low intensity', N.lowDensity],
  [23, 'Developed, medium intensity', N.mediumDensity],
  [24, 'Developed, high intensity', N.highDensity],
  [31, 'Barren land', N.barren],
  [41, 'Deciduous forest', N.deciduous],
  [42, 'Evergreen forest', N.evergreen],
  [43, 'Mixed forest', N.mixedForest],
  [51, 'Dwarf scrub', N.dwarfScrub],
  [52, 'Shrub and scrub', N.shrub],
  [71, 'Grassland', N.grass],
  [72, 'Sedge', N.grass],
  [73, 'Lichens', N.dwarfScrub],
  [74, 'Moss', N.dwarfScrub],
  [81, 'Pasture and hay', N.grass],
  [82, 'Cultivated crops', N.crops],
  [90, 'Woody wetlands', N.woodyWetland],
  [95, 'Emergent herbaceous wetlands', N.marsh],
];

const CORINE: LandCoverClass[] = [
  [111, 'Continuous urban fabric', N.highDensity],
  [112, 'Discontinuous urban fabric', N.mediumDensity],
  [121, 'Industrial or commercial units', N.highDensity],
  [122, 'Road and rail networks', N.openSpace],
  [123, 'Port areas', N.lowDensity],
  [124, 'Airports', N.openSpace],
  [131, 'Mineral extraction sites', N.barren],
  [132, 'Dump sites', N.barren],
  [133, 'Construction sites', N.barren],
  [141, 'Green urban areas', N.openSpace],
  [142, 'Sport and leisure facilities', N.openSpace],
  [211, 'Non-irrigated arable land', N.crops],
  [212, 'Permanently irrigated land', N.crops],
  [213, 'Rice fields', N.crops],
  [221, 'Vineyards', N.shrub],
  [222, 'Fruit trees and berry plantations', N.shrub],
  [223, 'Olive groves', N.shrub],
  [231, 'Pastures', N.grass],
  [241, 'Annual crops with permanent crops', N.crops],
  [242, 'Complex cultivation patterns', N.crops],
  [243, 'Agriculture with natural vegetation', N.grass],
  [244, 'Agro-forestry areas', N.shrub],
  [311, 'Broad-leaved forest', N.deciduous],
  [312, 'Coniferous forest', N.evergreen],
  [313, 'Mixed forest', N.mixedForest],
  [321, 'Natural grasslands', N.grass],
  [322, 'Moors and heathland', N.dwarfScrub],
  [323, 'Sclerophyllous vegetation', N.shrub],
  [324, 'Transitional woodland and shrub', N.shrub],
  [331, 'Beaches, dunes and sands', N.barren],
  [332, 'Bare rocks', N.barren],
  [333, 'Sparsely vegetated areas', N.barren],
  [334, 'Burnt areas', N.barren],
  [335, 'Glaciers and perpetual snow', N.barren],
  [411, 'Inland marshes', N.marsh],
  [412, 'Peat bogs', N.marsh],
  [421, 'Salt marshes', N.marsh],
  [422, 'Salines', N.barren],
  [423, 'Intertidal flats', N.barren],
  [511, 'Water courses', N.water],
  [512, 'Water bodies', N.water],
  [521, 'Coastal lagoons', N.water],
  [522, 'Estuaries', N.water],
  [523, 'Sea and ocean', N.water],
];

const WORLDCOVER: LandCoverClass[] = [
  [10, 'Tree cover', N.mixedForest],
  [20, 'Shrubland', N.shrub],
  [30, 'Grassland', N.grass],
  [40, 'Cropland', N.crops],
  [50, 'Built-up', N.mediumDensity],
  [60, 'Bare or sparse vegetation', N.barren],
  [70, 'Snow and ice', N.barren],
  [80, 'Permanent water bodies', N.water],
  [90, 'Herbaceous wetland', N.marsh],
  [95, 'Mangroves', N.woodyWetland],
  [100, 'Moss and lichen', N.dwarfScrub],
];

interface LandCoverTable {
  title: string;
  classes: readonly LandCoverClass[];
  /** Codes that stand for no data. */
  gaps: readonly number[];
}

export const LAND_COVER_TABLES: Record<LandCover, LandCoverTable> = {
  nlcd: { title: 'NLCD', classes: NLCD, gaps: [0] },
  corine: { title: 'CORINE', classes: CORINE, gaps: [48, 999] },
  worldcover: { title: 'ESA WorldCover', classes: WORLDCOVER, gaps: [0] },
};

export interface ClassChoice {
  table?: LandCover;
  classes?: Record<string, number>;
}

/** Manning's n by the text of a class: the table with the user's changes. It is NaN for a code that marks a gap. */
export function manningByClass({ table, classes = {} }: ClassChoice): Map<string, number> {
  const { classes: usual = [], gaps = [] } = table ? LAND_COVER_TABLES[table] : {};
  const values = new Map<string, number>([
    ...gaps.map((code) => [String(code), NaN] as const),
    ...usual.map(([code, , manning]) => [String(code), manning] as const),
    ...Object.entries(classes),
  ]);
  if (table !== 'corine') return values;
  // CORINE's rasters number the classes from 1 to 44, and its polygons by their three digits.
  CORINE.forEach(([code], index) => values.set(String(index + 1), classes[index + 1] ?? values.get(String(code))!));
  return values;
}
