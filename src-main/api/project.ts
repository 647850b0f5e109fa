import type { ProjectFile } from '../../src-common/project/schema.ts';
import { validateProject, validateShape } from '../../src-common/project/validate.ts';
import { readProjectDocument } from '../project/load-project.ts';

export interface Project {
  /** Absolute. The files that the document names are found from here. */
  path: string;
  /** The file's content, without defaults. It may be changed before a run; the file stays as it is. */
  document: ProjectFile;
  /** Doubts about the file's text, which a run repeats. */
  warnings: string[];
}

/** Reads and checks a `.freshet` file, but not yet the files that it names. Throws an `InputError` with all its problems. */
export async function loadProject(path: string): Promise<Project> {
  const read = await readProjectDocument(path);
  validateProject(read.document, read.path);
  return { ...read, document: validateShape(read.document, read.path) };
}
