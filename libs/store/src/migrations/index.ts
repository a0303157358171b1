import { InitialSchema1797724800000 } from './1797724800000-initial-schema';
import { TastesTurnsAndEdits1797811200000 } from './1797811200000-tastes-turns-and-edits';
import { RevisionsAndSearch1798070400000 } from './1798070400000-revisions-and-search';

/** A released one is never edited, and none may break the release before it, which serves on during a rollout. */
export const MIGRATIONS = [
  InitialSchema1797724800000,
  TastesTurnsAndEdits1797811200000,
  RevisionsAndSearch1798070400000,
];
