import { appendFileSync, closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import type { StructureList, StructureReading, Structures } from '../../src-common/structures.ts';
import { csvNumber, csvText } from '../export/csv.ts';
import { FLOW_FILES, type FlowList } from './flow-files.ts';

/** Writes the hydrographs without a buffer, as the gauges are. A list that is empty has no file. */
export class FlowWriter {
  private readonly files = new Map<FlowList, number>();
  private readonly targets: Record<StructureList, { list: FlowList; name: string }[]>;

  constructor(folder: string, { barriers = [], culverts = [], flowLines = [] }: Partial<Structures> = {}) {
    this.targets = {
      barriers: barriers.map(({ kind, name }) => ({
        list: kind === 'dam' ? 'dams' : 'structures',
        name: csvText(name),
      })),
      culverts: culverts.map(({ name }) => ({ list: 'structures', name: csvText(name) })),
      flowLines: flowLines.map(({ name }) => ({ list: 'flowLines', name: csvText(name) })),
    };
    for (const { list } of Object.values(this.targets).flat()) {
      if (this.files.has(list)) continue;
      const file = openSync(join(folder, FLOW_FILES[list].file), 'wx');
      this.files.set(list, file);
      appendFileSync(file, `${FLOW_FILES[list].columns.join()}\n`);
    }
  }

  write(readings: StructureReading[]): void {
    const texts = { dams: '', structures: '', flowLines: '' };
    for (const { list, index, time, level, discharge, tailwater, volume } of readings) {
      const target = this.targets[list][index];
      const numbers = [time, level, discharge, tailwater, volume].slice(0, FLOW_FILES[target.list].columns.length - 1);
      texts[target.list] += `${target.name},${numbers.map(csvNumber).join(',')}\n`;
    }
    for (const [list, file] of this.files) appendFileSync(file, texts[list]);
  }

  close(): void {
    for (const file of this.files.values()) closeSync(file);
  }
}
