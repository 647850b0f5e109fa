import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

/** In Freshet's own folder: preferences, drafts and what is known of the GPU. */
export const STATE_FOLDER = '.state';

export const freshetHome = (): string => resolve(process.env.FRESHET_HOME || join(homedir(), 'Freshet'));
