import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';

const POLICY = [
  "default-src 'none'",
  // WebAssembly may be compiled; JavaScript may not.
  "script-src 'self' 'wasm-unsafe-eval'",
  // The component library writes its theme into style elements.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self'",
  "connect-src 'self'",
  "worker-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
];

/** For every response of a host. */
export const SECURITY_HEADERS = {
  'Content-Security-Policy': POLICY.join('; '),
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.mjs': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.json': 'application/json',
  '.woff2': 'font/woff2',
  '.wasm': 'application/wasm',
};

/** The build's names are this plain, so no escape or `..` needs to be understood. */
const PLAIN_PATH = /^(\/[\w-][\w.-]*)+$/;

/** A built file of the window, by the path in its address. */
export async function readPageFile(
  folder: string,
  pathname: string,
): Promise<{ type: string; content: Buffer } | undefined> {
  const type = TYPES[extname(pathname)];
  if (!type || !PLAIN_PATH.test(pathname)) return undefined;
  return readFile(join(folder, pathname)).then(
    (content) => ({ type, content }),
    () => undefined,
  );
}
