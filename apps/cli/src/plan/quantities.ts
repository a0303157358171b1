export const clock = (time: string): string => time.slice(11, 16);
export const minutes = (seconds: number): string => `${(seconds / 60).toFixed(1)} min`;
export const distance = (meters: number): string =>
  meters < 1000 ? `${Math.round(meters)} m` : `${(meters / 1000).toFixed(1)} km`;
