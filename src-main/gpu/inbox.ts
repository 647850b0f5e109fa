import { FROM_PAGE, type FromPage, type PagePort } from './messages.ts';

/** Gives a function that takes the page's next message. The end of the page, or a bad message, reads as a failure. */
export function inbox(port: PagePort): () => Promise<FromPage> {
  const waiting: FromPage[] = [];
  let wake: (() => void) | undefined;
  const put = (message: FromPage): void => {
    waiting.push(message);
    wake?.();
  };
  port.on('message', ({ data }) =>
    put(FROM_PAGE.safeParse(data).data ?? { kind: 'failure', message: 'The GPU solver sent a malformed message.' }),
  );
  port.on('close', () =>
    put({
      kind: 'failure',
      message: 'The GPU solver stopped unexpectedly. Its graphics driver may need an update.',
    }),
  );
  port.start();
  return async () => {
    if (waiting.length === 0) await new Promise<void>((resolve) => (wake = resolve));
    return waiting.shift()!;
  };
}
