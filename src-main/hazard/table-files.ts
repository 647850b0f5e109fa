import type { ConsequenceTable } from '../../src-common/consequence-tables.ts';

/** The CSV files that stand beside a run's `consequences.json`. */
export const CONSEQUENCE_TABLE_FILES: Record<ConsequenceTable, string> = {
  totals: 'consequences.csv',
  roads: 'consequences_roads.csv',
  facilities: 'consequences_facilities.csv',
};
