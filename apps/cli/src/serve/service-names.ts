export const SERVICE_NAMES = ['gateway', 'preference', 'scoring', 'optimizer'] as const;
export type ServiceName = (typeof SERVICE_NAMES)[number];
