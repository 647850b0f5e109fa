import { readdir } from 'node:fs/promises';
import { join, parse as parsePath } from 'node:path';
import { parse } from 'jsonc-parser';
import type { ProjectEntry } from '../../../src-common/api/views.ts';
import { readText } from '../../import/files.ts';
import { PROJECT_ENDING } from '../access.ts';
import { RUNS_ENDING } from '../runs/run-record.ts';

// An opened folder may be a whole disk.
const MOST_DEPTH = 3;
const MOST_FOLDERS = 2000;
const MOST_PROJECTS = 500;
const LARGEST_READ_FOR_NAME = 1e6;

export function entryOf(path: string, document?: { name?: unknown }): ProjectEntry {
  const name = typeof document?.name === 'string' ? document.name.trim() : '';
  return { path, name: name || parsePath(path).name };
}

/** The projects in folders and a few levels below, by name. Links are not followed. */
export async function listProjects(roots: Iterable<string>): Promise<ProjectEntry[]> {
  const folders = [...roots].map((folder) => ({ folder, depth: 0 }));
  const paths = new Set<string>();
  for (const { folder, depth } of folders) {
    for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
      const { name } = entry;
      if (name.startsWith('.') || name.endsWith(RUNS_ENDING) || name === 'node_modules') continue;
      if (entry.isFile() && PROJECT_ENDING.test(name) && paths.size < MOST_PROJECTS) paths.add(join(folder, name));
      if (entry.isDirectory() && depth < MOST_DEPTH && folders.length < MOST_FOLDERS) {
        folders.push({ folder: join(folder, name), depth: depth + 1 });
      }
    }
  }
  const entries: ProjectEntry[] = [];
  for (const path of paths) {
    entries.push(
      entryOf(
        path,
        await readText(path, LARGEST_READ_FOR_NAME)
          .then(parse)
          .catch(() => undefined),
      ),
    );
  }
  return entries.sort((one, other) => one.name.localeCompare(other.name) || one.path.localeCompare(other.path));
}
