// All that the sandboxed window gets of Electron.
import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Host } from '../../../src-common/api/host.ts';
import type { HostEvent, Reply } from '../../../src-common/api/messages.ts';
import { CHANNELS } from '../channels.ts';
import type { ShellRequest } from '../shell-requests.ts';
import { routeUndo } from './undo-keys.ts';

async function askShell<Value>(request: ShellRequest): Promise<Value> {
  const reply: Reply<Value> = await ipcRenderer.invoke(CHANNELS.shell, request);
  if ('error' in reply) throw new Error(reply.error);
  return reply.value;
}

const listeners = new Set<(event: HostEvent) => void>();
const deliver = routeUndo((event) => listeners.forEach((listener) => listener(event)));
ipcRenderer.on(CHANNELS.event, (_, event: HostEvent) => deliver(event));

const host: Host<File> = {
  send: (name, request) => ipcRenderer.invoke(CHANNELS.services, name, request),
  listen(listener) {
    listeners.add(listener);
    return () => void listeners.delete(listener);
  },
  // Only a file that the user dropped or chose has a path, so the page cannot name others.
  takeFiles: (files) => askShell({ kind: 'takeFiles', paths: files.map((file) => webUtils.getPathForFile(file)) }),
  chooseFiles: (files, project) => askShell({ kind: 'chooseFiles', files, project }),
  saveFile: (name, bytes) => askShell({ kind: 'saveFile', name, bytes }),
  chooseProject: () => askShell({ kind: 'chooseProject' }),
  chooseSaveAs: (project) => askShell({ kind: 'chooseSaveAs', project }),
  setStatus: (status) => void askShell({ kind: 'setStatus', status }),
  hasMenus: true,
};

contextBridge.exposeInMainWorld('freshet', host);
