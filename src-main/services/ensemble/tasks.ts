import { planEnsemble } from './plan-ensemble.ts';
import { encodeEnsembleMap, readEnsembleMap, readEnsembleResults, readEnsembleTable } from './read-results.ts';
import { storedEnsembleView } from './stored-view.ts';

export const ENSEMBLE_TASKS = {
  planEnsemble,
  storedEnsembleView,
  readEnsembleResults,
  readEnsembleMap,
  encodeEnsembleMap,
  readEnsembleTable,
};
