import { existsSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { extract } from 'tar';

const PACKAGE = fileURLToPath(new URL('../node_modules/@sparticuz/chromium', import.meta.url));
/** Inside the package, so that a new version of it is unpacked afresh. */
const FOLDER = join(PACKAGE, 'swiftshader');

function unpack(): void {
  const scratch = mkdtempSync(`${FOLDER}-`);
  try {
    extract({ file: join(PACKAGE, 'bin', 'swiftshader.tar.br'), cwd: scratch, sync: true, preserveOwner: false });
    renameSync(scratch, FOLDER);
  } catch (error) {
    // Another process may have got there first.
    if (!existsSync(FOLDER)) throw error;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/**
 * The variables that make Dawn use SwiftShader, a GPU in software. It is built for x64 Linux only; other systems
 * keep their own adapter.
 */
export function softwareGpuEnvironment(): Record<string, string> {
  if (process.platform !== 'linux' || process.arch !== 'x64') return {};
  if (!existsSync(FOLDER)) unpack();
  return {
    VK_ICD_FILENAMES: join(FOLDER, 'vk_swiftshader_icd.json'),
    LD_LIBRARY_PATH: [FOLDER, process.env.LD_LIBRARY_PATH].filter(Boolean).join(delimiter),
  };
}
