import { notifications } from '@mantine/notifications';
import type { Exported } from '../../src-common/api/exports.ts';
import { host } from './call.ts';

function tell(title: string, message: string, color?: string): void {
  const closeButtonProps = { 'aria-label': 'Dismiss' };
  notifications.show({ id: `${title}: ${message}`, title, message, color, autoClose: false, closeButtonProps });
}

/** Offers an export to save, or says where the services have saved it. */
export async function deliver(name: string, exported: Exported): Promise<void> {
  for (const warning of exported.warnings) tell(name, warning, 'yellow');
  if ('bytes' in exported) await host.saveFile(name, exported.bytes);
  else tell('The file is large, so it was saved with the project', exported.path);
}
