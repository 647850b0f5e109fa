import type { Project } from '../../src-common/project/schema.ts';
import { UNNAMED_TRACER } from '../../src-common/project/tracer.ts';
import type { TracerOutcome } from '../../src-common/results.ts';
import { massError, type TracerFigures } from '../../src-common/tracer-figures.ts';

/** The summary's part on the tracer, if there is one. Without an outcome it has only the name. */
export function tracerSummary({ tracer }: Project, outcome?: TracerOutcome): { tracer?: TracerFigures } {
  if (!tracer) return {};
  const figures = outcome && {
    mass: outcome.account,
    massError: massError(outcome.account),
    maxConcentration: outcome.maxConcentration.reduce((most, value) => (value > most ? value : most), 0),
  };
  return { tracer: { name: tracer.name ?? UNNAMED_TRACER, ...figures } };
}
