export const EXAMPLE_FILES = {
  project: 'example.freshet',
  terrain: 'example-terrain.tif',
  buildings: 'example-buildings.geojson',
  embankment: 'example-embankment.geojson',
  roads: 'example-roads.geojson',
  facilities: 'example-facilities.geojson',
  population: 'example-population.tif',
  flood: 'example-flood.csv',
};
