import { app, protocol, session, type WebPreferences } from 'electron';
import { packagePath } from '../files/package-path.ts';
import { answerAppRequest } from './app-files.ts';
import { isLocalRequest, isPermitted, SCHEME } from './origins.ts';

export function lockedPreferences(preload: string): WebPreferences {
  return {
    preload: packagePath('dist', 'electron', preload),
    contextIsolation: true,
    sandbox: true,
    nodeIntegration: false,
    webviewTag: false,
    spellcheck: false,
  };
}

export function lockDownBeforeReady(): void {
  // WebGPU is given only to a secure origin.
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
  // Also stops what Chromium itself would look up.
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.on('web-contents-created', (_, contents) => {
    contents.on('will-frame-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  });
}

export function lockDownSession(): void {
  const { defaultSession } = session;
  protocol.handle(SCHEME, ({ url }) => answerAppRequest(url));
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) => answer({ cancel: !isLocalRequest(url) }));
  defaultSession.setPermissionRequestHandler((_contents, permission, answer) => answer(isPermitted(permission)));
  defaultSession.setPermissionCheckHandler((_contents, permission) => isPermitted(permission));
  // It would fetch dictionaries.
  defaultSession.setSpellCheckerEnabled(false);
}
