import { delimiter, join } from 'node:path';
import { extractArchive, hasBundledChromium, unpackOnce } from './unpack-once.ts';

/** The variables that make Dawn use SwiftShader, a GPU in software. Systems without it keep their own adapter. */
export function softwareGpuEnvironment(): Record<string, string> {
  if (!hasBundledChromium) return {};
  const folder = unpackOnce('swiftshader', (empty) => extractArchive('swiftshader.tar.br', empty));
  return {
    VK_ICD_FILENAMES: join(folder, 'vk_swiftshader_icd.json'),
    LD_LIBRARY_PATH: [folder, process.env.LD_LIBRARY_PATH].filter(Boolean).join(delimiter),
  };
}
