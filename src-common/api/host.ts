import type { HostEvent, MessageName, Reply, Request, Responses } from './messages.ts';

export const FILE_KINDS = ['terrain', 'series', 'shapes', 'raster', 'base map', 'pack', 'ground motion'] as const;
export type FileKind = (typeof FILE_KINDS)[number];

/** All that the window can ask of the world. Electron's preload script gives one, and so does `freshet serve`. */
export interface Host<DroppedFile> {
  send<Name extends MessageName>(name: Name, request: Request<Name>): Promise<Reply<Responses[Name]>>;
  /** Gives the function that stops listening. */
  listen(listener: (event: HostEvent) => void): () => void;
  /** Paths that the services may read: of the dropped files themselves, or of uploaded copies beside `project`. */
  takeFiles(files: DroppedFile[], project?: string): Promise<string[]>;
  /** Asks for files, and gives them as `takeFiles` does; none if the user cancels. */
  chooseFiles(kind: FileKind, project?: string): Promise<string[]>;
  /** Offers to save an export. */
  saveFile(name: string, bytes: Uint8Array): Promise<void>;
  /** Native dialogs. Without them the window lists the projects, and asks for a name, itself. */
  chooseProject?(): Promise<string | undefined>;
  chooseSaveAs?(project: string): Promise<string | undefined>;
  /** For the title bar, the menus and the question before closing. */
  setStatus(status: { project?: string; name?: string; unsaved: boolean }): void;
  /** Whether native menus send the shortcuts as commands. */
  hasMenus: boolean;
}
