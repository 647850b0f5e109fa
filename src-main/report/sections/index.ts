import type { Section } from '../report.ts';
import { assumptions } from './assumptions.ts';
import { breach } from './breach.ts';
import { consequences } from './consequences.ts';
import { hydrographs } from './hydrographs.ts';
import { inputs } from './inputs.ts';
import { mapSheets } from './map-sheets.ts';
import { namedPlaces } from './named-places.ts';
import { quality } from './quality.ts';
import { scenarios } from './scenarios.ts';
import { tracer } from './tracer.ts';
import { uncertainty } from './uncertainty.ts';

/** In the order of the report. */
export const SECTIONS: Section[] = [
  inputs,
  assumptions,
  breach,
  hydrographs,
  namedPlaces,
  consequences,
  tracer,
  scenarios,
  uncertainty,
  quality,
  mapSheets,
];
