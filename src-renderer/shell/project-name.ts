export const fileStem = (path: string): string => path.replace(/^.*[\\/]/, '').replace(/\.freshet$/i, '');

export const projectName = ({ path, document }: { path?: string; document?: { name?: string } }): string =>
  document?.name?.trim() || fileStem(path ?? '');
