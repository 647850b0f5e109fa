import { readConsequences } from '../../hazard/read-consequences.ts';
import { readRunMap } from '../runs/read-results.ts';
import { readHydrographs, viewStudy } from './read-study.ts';

export const HAZARD_TASKS = { viewStudy, readHydrographs, readConsequences, readRunMap };
