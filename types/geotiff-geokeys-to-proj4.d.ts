// The package's own declarations import without file endings, which TypeScript does not follow under NodeNext.
declare module 'geotiff-geokeys-to-proj4' {
  export function toProj4(geoKeys: Record<string, number | undefined>): {
    proj4: string;
    errors: { CRSNotSupported?: number; conversionNotSupported?: number };
    /** Multipliers to metres. */
    conversionParameters: { x: number; y: number; z: number };
  };
}
