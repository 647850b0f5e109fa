import type { Exported } from '../../../src-common/api/exports.ts';
import type { ExportChoice } from '../../export/export-run.ts';
import { handOver } from './hand-over.ts';

/** `folder` takes the file if it is too large for the window. */
export async function exportForWindow(run: string, choice: ExportChoice, folder: string): Promise<Exported> {
  const { exportRun } = await import('../../export/export-run.ts');
  const { files, warnings } = await exportRun(run, choice);
  return { ...(await handOver(files[choice.name], folder, choice.name)), warnings };
}
