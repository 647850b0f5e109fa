import type { StructureList, StructureReading, Structures } from '../../src-common/structures.ts';
import { csvNumber, csvText } from '../export/csv.ts';
import { FLOW_FILES, type FlowList } from './flow-files.ts';
import type { OpenTable, TableFile } from './table-file.ts';

/** Writes the hydrographs. A list that is empty has no file. */
export class FlowWriter {
  private readonly files = new Map<FlowList, TableFile>();
  private readonly targets: Record<StructureList, { list: FlowList; name: string }[]>;

  constructor(open: OpenTable, { barriers = [], culverts = [], flowLines = [] }: Partial<Structures> = {}) {
    this.targets = {
      barriers: barriers.map(({ kind, name }) => ({
        list: kind === 'dam' ? 'dams' : 'structures',
        name: csvText(name),
      })),
      culverts: culverts.map(({ name }) => ({ list: 'structures', name: csvText(name) })),
      flowLines: flowLines.map(({ name }) => ({ list: 'flowLines', name: csvText(name) })),
    };
    for (const { list } of Object.values(this.targets).flat()) {
      if (!this.files.has(list)) this.files.set(list, open(FLOW_FILES[list].file, FLOW_FILES[list].columns));
    }
  }

  write(readings: StructureReading[]): void {
    const texts = { dams: '', structures: '', flowLines: '' };
    for (const { list, index, time, level, discharge, tailwater, volume } of readings) {
      const target = this.targets[list][index];
      const numbers = [time, level, discharge, tailwater, volume].slice(0, FLOW_FILES[target.list].columns.length - 1);
      texts[target.list] += `${target.name},${numbers.map(csvNumber).join(',')}\n`;
    }
    for (const [list, file] of this.files) file.append(texts[list]);
  }
}
