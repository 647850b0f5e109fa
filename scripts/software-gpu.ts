import { delimiter, dirname } from 'node:path';
import { installedChromium, obtainChromium, swiftShaderOf } from './find-chromium.ts';

/**
 * The variables that make Dawn use the browser's SwiftShader, a GPU in software. Systems other than Linux keep their
 * own adapter. Throws with the reason if there is none.
 */
export function softwareGpuEnvironment(): Record<string, string> {
  if (process.platform !== 'linux') return {};
  const { executable } = obtainChromium();
  // FRESHET_CHROMIUM may name a wrapper, which lies elsewhere.
  const driver = swiftShaderOf(executable) ?? swiftShaderOf(installedChromium() ?? executable);
  if (!driver)
    throw new Error(`There is no SwiftShader beside ${executable}. Set FRESHET_CHROMIUM to the browser's own program.`);
  return {
    VK_ICD_FILENAMES: driver,
    // Mesa's layer for choosing among cards would complain on stderr where there is no desktop.
    VK_LOADER_LAYERS_DISABLE: '~implicit~',
    // Dawn needs a Vulkan loader, libvulkan.so.1. The browser has one, and the system may not.
    LD_LIBRARY_PATH: [dirname(driver), process.env.LD_LIBRARY_PATH].filter(Boolean).join(delimiter),
  };
}
