import { win32 } from 'node:path';
import { inputsOf } from '../../project/named-files.ts';
import { writeTable } from '../pdf/table.ts';
import type { Section } from '../report.ts';
import { OLDER_RUN } from '../run-words.ts';
import type { StudyRun } from '../study.ts';
import { clock, fixed, NONE } from '../wording.ts';

/** By the last of these keys in the field that names the file. */
const ROLES: Record<string, string> = {
  terrain: 'Terrain',
  edits: 'Terrain edit',
  outline: 'Outline',
  walls: 'Wall',
  spills: 'Spill',
  motions: 'Moving ground',
  adjoint: 'Target',
  regions: 'Refinement',
  roughness: 'Roughness',
  losses: 'Infiltration',
  edges: 'Edge',
  inflows: 'Inflow',
  inflow: 'Reservoir inflow',
  outflows: 'Outflow',
  rain: 'Rain',
  dams: 'Dam',
  structures: 'Structure',
  flowLines: 'Flow line',
  gauges: 'Named places',
  buildings: 'Buildings',
  population: 'Population',
  roads: 'Roads',
  facilities: 'Facilities',
};

/** Splits at either kind of slash, since a run may come from another system. */
const nameOf = (file: string): string => win32.basename(file);

const roleOf = (field: string): string | undefined =>
  ROLES[field.match(/\w+/g)?.findLast((key) => Object.hasOwn(ROLES, key)) ?? ''];

function filesOf({ summary, project }: StudyRun): string[][] {
  const named = inputsOf(summary.project, project && { ...project, scenarios: [] });
  const files: { file: string; bytes?: number; sha256?: string }[] =
    summary.checksums ?? [summary.project, ...summary.inputs].map((file) => ({ file }));
  return files.map((entry, index) => {
    const roles = named.filter(({ file }) => file === entry.file).flatMap(({ field }) => roleOf(field) ?? []);
    const role = index === 0 ? 'Project' : [...new Set(roles)].join(',\n') || NONE;
    return [nameOf(entry.file), role, entry.bytes === undefined ? NONE : fixed(entry.bytes, 0), entry.sha256 ?? NONE];
  });
}

export const inputs: Section = {
  title: 'Inputs',
  write({ pages, runs }) {
    const files = new Map(runs.flatMap(filesOf).map((row) => [row.join(), row]));
    pages.paragraph(
      runs.every(({ summary }) => summary.checksums)
        ? 'These are the files that the model read. A file with the same SHA-256 checksum is the same to the last byte.'
        : `These are the files that the model read. ${OLDER_RUN} their checksums.`,
    );
    writeTable(pages, {
      caption: 'Input files',
      head: ['File', 'Use', 'Bytes', 'SHA-256'],
      align: 'llrl',
      rows: [...files.values()].map(([name, role, bytes, sum]) => [name, role, bytes, { text: sum, size: 6.1 }]),
      size: 7.5,
      unbroken: 3,
    });
    writeTable(pages, {
      caption: runs.length > 1 ? 'The runs' : 'The run',
      head: ['Scenario', 'Started (UTC)', 'Program', 'Simulated', 'Steps', 'Status'],
      align: 'lllrrl',
      rows: runs.map(({ scenario, summary }) => [
        scenario || 'Base case',
        summary.startedAt.slice(0, 16).replace('T', ' '),
        `Freshet ${summary.freshet}, ${summary.backend}`,
        clock(summary.time),
        fixed(summary.steps, 0),
        summary.status,
      ]),
      size: 8,
    });
  },
};
