import type { IncomingMessage, ServerResponse } from 'node:http';
import type { HostEvent } from '../../src-common/api/messages.ts';

const MOST_RUNS_REMEMBERED = 50;
/** A reader this far behind is cut off, and catches up when it reconnects. */
const MOST_BYTES_WAITING = 8e6;
const RETRY_MS = 1000;

/** Server-sent events. A browser that reconnects is given the latest news of each run that it missed. */
export class EventStream {
  private readonly readers = new Set<ServerResponse>();
  private readonly latest = new Map<string, { id: number; text: string }>();
  private lastId = 0;

  send(event: HostEvent): void {
    const id = ++this.lastId;
    const text = `id: ${id}\ndata: ${JSON.stringify(event)}\n\n`;
    if (event.kind === 'run') {
      this.latest.delete(event.run.folder);
      this.latest.set(event.run.folder, { id, text });
      for (const oldest of this.latest.keys()) if (this.latest.size > MOST_RUNS_REMEMBERED) this.latest.delete(oldest);
    }
    for (const reader of this.readers) {
      if (reader.writableLength > MOST_BYTES_WAITING) reader.destroy();
      else reader.write(text);
    }
  }

  add(request: IncomingMessage, response: ServerResponse): void {
    const seen = Number(request.headers['last-event-id'] ?? this.lastId);
    response.writeHead(200, { 'Content-Type': 'text/event-stream' });
    for (const { id, text } of this.latest.values()) if (id > seen) response.write(text);
    response.write(`retry: ${RETRY_MS}\nid: ${this.lastId}\n\n`);
    this.readers.add(response);
    response.on('close', () => this.readers.delete(response));
  }
}
