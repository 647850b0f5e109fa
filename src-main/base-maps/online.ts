import { originOf, type OnlineTiles } from '../../src-common/api/base-maps.ts';
import { InputError } from '../../src-common/input-error.ts';
import { freshetVersion } from '../files/freshet-version.ts';
import { atMost, collect } from '../services/limited-stream.ts';
import { LARGEST_TILE_BYTES, type BaseMap } from './base-map.ts';
import { webTileMap } from './web-tiles.ts';

const PATIENCE_MS = 10_000;
const MOST_ZOOM = 19;

/** Messages name only the host, since the rest of the address may hold a token. */
async function download(address: string): Promise<Uint8Array | undefined> {
  const { host } = new URL(address);
  try {
    const { status, ok, body } = await fetch(address, {
      headers: { 'User-Agent': `Freshet/${freshetVersion()}` },
      // The user asked for this server, and for no other.
      redirect: 'manual',
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    if (ok && body)
      return await collect(
        atMost(LARGEST_TILE_BYTES, body as unknown as AsyncIterable<Uint8Array>, `A tile from ${host}`),
      );
    await body?.cancel();
    if (ok || status === 404) return undefined;
    const cure =
      status === 401 || status === 403
        ? 'Check your token'
        : status < 400
          ? 'Its tiles have moved; give their new address'
          : 'Try again later';
    throw new InputError(`${host} refused a tile (status ${status}). ${cure}.`);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${host} does not answer. Check the connection, or use a base map from a file.`);
  }
}

/** Throws unless the user has turned this very address on. Opening it sends nothing. */
export function openOnline(address: string, { allowed, tokens }: OnlineTiles): BaseMap {
  const origin = originOf(address);
  if (!origin || !URL.canParse(origin)) {
    throw new InputError(
      'The address must name its server in full, as https://tiles.example.org/{z}/{x}/{y}.png does.',
    );
  }
  if (!allowed.includes(address)) throw new InputError(`Online tiles from ${origin} are off.`);
  const token = tokens[origin] ?? '';
  if (address.includes('{token}') && !token) throw new InputError(`Give your own access token for ${origin}.`);
  return webTileMap({
    name: origin,
    container: 'Online',
    attribution: '',
    minZoom: 0,
    maxZoom: MOST_ZOOM,
    side: 256,
    isVector: false,
    read(z, x, y) {
      const values: Record<string, number | string> = { z, x, y, token };
      return download(address.replace(/\{(z|x|y|token)\}/g, (_, name: string) => encodeURIComponent(values[name])));
    },
  });
}
