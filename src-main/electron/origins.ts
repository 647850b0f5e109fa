export const SCHEME = 'freshet';
/** Two hosts, so that the window and the GPU solver have a process each. */
export const WINDOW_URL = `${SCHEME}://app/index.html`;
export const GPU_URL = `${SCHEME}://gpu/gpu.html`;

/** Whether a request stays inside the app. */
export function isLocalRequest(url: string): boolean {
  return [`${SCHEME}://`, 'blob:', 'data:', 'devtools://'].some((start) => url.startsWith(start));
}

/** A page may put text on the clipboard, and not read it, nor use any device. */
export const isPermitted = (permission: string): boolean => permission === 'clipboard-sanitized-write';

interface Frame {
  url: string;
}

/** Whether a message comes from the top frame of the window, while that shows the app. */
export function isFromWindow(sender: Frame | null, windowFrame: Frame): boolean {
  return sender === windowFrame && sender.url.split('#')[0] === WINDOW_URL;
}
