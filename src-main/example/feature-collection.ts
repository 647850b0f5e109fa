/** Tells a GIS that the coordinates are not degrees. */
const LOCAL = { type: 'name', properties: { name: 'LOCAL_CS["Local",UNIT["metre",1]]' } };

export function featureCollection(type: string, features: [properties: object, coordinates: unknown][]): object {
  return {
    type: 'FeatureCollection',
    crs: LOCAL,
    features: features.map(([properties, coordinates]) => ({
      type: 'Feature',
      properties,
      geometry: { type, coordinates },
    })),
  };
}
