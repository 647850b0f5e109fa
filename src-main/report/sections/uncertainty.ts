import type { Section } from '../report.ts';
import { writeUncertainty } from '../uncertainty/ensemble-report.ts';

export const uncertainty: Section = {
  title: 'Uncertainty',
  appliesTo: ({ ensemble }) => ensemble !== undefined,
  write: (report) => writeUncertainty(report, report.ensemble!, report.runs),
};
