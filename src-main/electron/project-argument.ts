import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The project on a command line, which also holds the program and Chromium's switches. File managers may give a URL. */
export function projectArgument(argv: string[], workingFolder: string): string | undefined {
  const given = argv.slice(1).findLast((word) => !word.startsWith('--') && /\.freshet$/i.test(word));
  if (!given || !/^[a-z][\w+.-]+:\/\//i.test(given)) return given && resolve(workingFolder, given);
  try {
    return fileURLToPath(given);
  } catch {
    // It is no file on this computer. The attempt to open it says so, once there is a window.
    return given;
  }
}
