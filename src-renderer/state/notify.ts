import { notifications } from '@mantine/notifications';
import { messageOf } from '../../src-common/message-of.ts';

/** Shows a failure in the window until the user dismisses it. `title` says what could not be done. */
export function showError(title: string, error: unknown): void {
  const message = messageOf(error);
  const closeButtonProps = { 'aria-label': 'Dismiss' };
  notifications.show({ id: `${title}: ${message}`, title, message, color: 'red', autoClose: false, closeButtonProps });
}

/** Runs a step, and shows its failure instead of throwing it. */
export async function attempt<Result>(title: string, step: () => Promise<Result>): Promise<Result | undefined> {
  try {
    return await step();
  } catch (error) {
    showError(title, error);
    return undefined;
  }
}
