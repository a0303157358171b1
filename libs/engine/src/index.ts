export * from './admission';
export * from './datum';
export * from './export';
export * from './region';
