import type { IncomingMessage, ServerResponse } from 'node:http';
import { extname } from 'node:path';
import * as z from 'zod';
import { decode, encode, ROUTES, WIRE_TYPE } from '../../src-common/api/wire.ts';
import { atMost, collect } from '../services/limited-stream.ts';
import { LARGEST_UPLOAD_BYTES, uploadRequest } from '../services/projects/uploads.ts';
import type { Services } from '../services/services.ts';
import { formatBytes } from '../solver/memory.ts';
import type { EventStream } from './event-stream.ts';
import { hasToken, isFromHere } from './guard.ts';
import { readPageFile, SECURITY_HEADERS } from './page-files.ts';

/** The largest is a map on its way to becoming a GeoTIFF. */
const LARGEST_MESSAGE_BYTES = 600e6;
const NEEDS_TOKEN = 'Freshet needs the whole address that "freshet serve" printed. Its token is new at each start.';

const envelope = z.object({ name: z.string(), request: z.unknown() });

export interface Site {
  services: Services;
  events: EventStream;
  token: string;
  /** The built window. */
  pages: string;
}

class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

function bodyOf(request: IncomingMessage, mostBytes: number): AsyncIterable<Uint8Array> {
  if (Number(request.headers['content-length']) > mostBytes) {
    throw new Refusal(413, `That is larger than the limit of ${formatBytes(mostBytes)}.`);
  }
  // The connection has to outlive a failure, to carry the answer.
  return atMost(mostBytes, request.iterator({ destroyOnReturn: false }), 'The request');
}

async function replyToPost({ services }: Site, request: IncomingMessage, url: URL): Promise<unknown> {
  if (url.pathname === ROUTES.upload) {
    const upload = uploadRequest.parse(Object.fromEntries(url.searchParams));
    return services.upload({ ...upload, content: bodyOf(request, LARGEST_UPLOAD_BYTES) });
  }
  if (url.pathname !== ROUTES.message) throw new Refusal(404, 'There is nothing here.');
  const message = envelope.parse(decode(await collect(bodyOf(request, LARGEST_MESSAGE_BYTES))));
  return services.handle(message.name, message.request);
}

async function route(site: Site, request: IncomingMessage, response: ServerResponse): Promise<void> {
  if (!isFromHere(request)) throw new Refusal(403, 'Freshet answers only its own page, at 127.0.0.1 or localhost.');
  const url = new URL(request.url ?? '', 'http://127.0.0.1');
  const path = url.pathname === '/' ? '/index.html' : url.pathname;
  // Scripts, styles and fonts are the same in every copy of Freshet, and a page cannot add a token to their addresses.
  const isPublic = request.method === 'GET' && !['', '.html'].includes(extname(path));
  if (!isPublic && !hasToken(url.searchParams, site.token)) throw new Refusal(401, NEEDS_TOKEN);

  if (request.method === 'POST') {
    const reply = encode(await replyToPost(site, request, url));
    return void response.writeHead(200, { 'Content-Type': WIRE_TYPE, 'Content-Length': reply.length }).end(reply);
  }
  if (request.method !== 'GET') throw new Refusal(405, 'Only GET and POST are used here.');
  if (path === ROUTES.events) return site.events.add(request, response);
  const file = await readPageFile(site.pages, path);
  if (!file) throw new Refusal(404, 'There is nothing here.');
  response.writeHead(200, { 'Content-Type': file.type }).end(file.content);
}

export async function answer(site: Site, request: IncomingMessage, response: ServerResponse): Promise<void> {
  for (const [name, value] of Object.entries(SECURITY_HEADERS)) response.setHeader(name, value);
  try {
    await route(site, request, response);
  } catch (error) {
    const { status, message } = error instanceof Refusal ? error : new Refusal(400, 'The request is malformed.');
    if (!response.headersSent) response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' });
    response.end(message);
  }
  // A browser reads no answer until it has sent all of its upload.
  request.resume();
}
