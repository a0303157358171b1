/** The package's own types leave out the extensions that Node's way of resolving needs. */
declare module 'geotiff-geokeys-to-proj4' {
  export function toProj4(keys: Partial<Record<string, unknown>>): {
    proj4: string;
    /** What to multiply each coordinate by, for metres or degrees. */
    conversionParameters: { x: number; y: number; z: number };
    isGCS: boolean;
    errors: Partial<Record<'conversionNotSupported' | 'coordinateTransformationNotSupported', number>>;
  };
}
