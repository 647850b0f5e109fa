import { request as httpRequest } from 'node:http';
import { decode, encode, ROUTES } from '../../src-common/api/wire.ts';

/** Speaks to `freshet serve` as the window does. */
export function clientOf(url) {
  const { port, search } = new URL(url);
  const open = (path, { body, headers, query = search } = {}) =>
    new Promise((resolve, reject) => {
      const options = {
        host: '127.0.0.1',
        port,
        path: path + query,
        method: body ? 'POST' : 'GET',
        headers,
        agent: false,
      };
      httpRequest(options, resolve).on('error', reject).end(body);
    });
  const get = async (...inputs) => {
    const response = await open(...inputs);
    return { status: response.statusCode, headers: response.headers, body: Buffer.concat(await response.toArray()) };
  };
  const send = async (name, request) => decode((await get(ROUTES.message, { body: encode({ name, request }) })).body);
  return { port, search, open, get, send };
}
