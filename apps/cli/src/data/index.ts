export { addDataOptions, sourcesOf, type DataOptions } from './data-options';
export { printReport } from './import-summary';
export { readData } from './read-data';
