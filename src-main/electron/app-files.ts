import { packagePath } from '../files/package-path.ts';
import { readPageFile, SECURITY_HEADERS } from '../server/page-files.ts';
import { GPU_URL, WINDOW_URL } from './origins.ts';

const FOLDERS = new Map([
  [new URL(WINDOW_URL).host, 'renderer'],
  [new URL(GPU_URL).host, 'gpu'],
]);

/** The custom protocol: the built pages and nothing else, under the policy that `freshet serve` gives them. */
export async function answerAppRequest(url: string): Promise<Response> {
  const { host, pathname } = new URL(url);
  const folder = FOLDERS.get(host);
  const file = folder && (await readPageFile(packagePath('dist', folder), pathname));
  if (!file) return new Response(null, { status: 404 });
  return new Response(new Uint8Array(file.content), {
    headers: {
      'Content-Type': file.type,
      'Content-Security-Policy': SECURITY_HEADERS['Content-Security-Policy'],
      'X-Content-Type-Options': 'nosniff',
    },
  });
}
