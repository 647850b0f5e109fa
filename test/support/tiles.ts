import { createServer } from 'node:http';
import { crc32, deflateSync } from 'node:zlib';
import startSqlite from 'sql.js';

/** One place, by `gdaltransform -s_srs EPSG:4326 -t_srs EPSG:32611`. Grid north is 2.2° from true north there. */
export const PLACE = { longitude: -119.5, latitude: 60, east: 360577.912, north: 6654046.024 };

/** The colours of the four quarters of the world that meet at `PLACE`. */
export const QUARTERS = { nw: [255, 0, 0], ne: [0, 255, 0], sw: [0, 0, 255], se: [255, 255, 0] };
export const quarterAt = (isNorth, isEast) => QUARTERS[(isNorth ? 'n' : 's') + (isEast ? 'e' : 'w')];

/** `PLACE` in pixels of tiles 256 wide, by the formula of OpenStreetMap's "Slippy map tilenames". */
export const placeInPixels = (zoom) =>
  [PLACE.longitude / 360 + 0.5, 0.5 - Math.asinh(Math.tan((PLACE.latitude * Math.PI) / 180)) / (2 * Math.PI)].map(
    (fraction) => fraction * 256 * 2 ** zoom,
  );

export function png(width, height, colourAt) {
  const chunk = (name, data) => {
    const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(name), data, Buffer.alloc(4)]);
    bytes.writeUInt32BE(data.length);
    bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
    return bytes;
  };
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 2, 0, 0, 0]);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  const rows = Buffer.alloc(height * (1 + 3 * width));
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) rows.set(colourAt(x, y), y * (1 + 3 * width) + 1 + 3 * x);
  const signature = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');
  return Buffer.concat([
    signature,
    chunk('IHDR', header),
    chunk('IDAT', deflateSync(rows)),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

export function quarterTile(zoom, column, row) {
  const [x, y] = placeInPixels(zoom);
  return png(256, 256, (across, down) => quarterAt(row * 256 + down + 0.5 < y, column * 256 + across + 0.5 > x));
}

/** The nine tiles round `PLACE` at each zoom. As the format has it, rows count from the south. */
export async function quarterMbtiles(zooms, attribution = '') {
  const database = new (await startSqlite()).Database();
  database.run(
    'CREATE TABLE metadata (name, value); CREATE TABLE tiles (zoom_level, tile_column, tile_row, tile_data)',
  );
  database.run("INSERT INTO metadata VALUES ('format', 'png'), ('attribution', ?)", [attribution]);
  for (const zoom of zooms) {
    const [x, y] = placeInPixels(zoom).map((pixel) => Math.floor(pixel / 256));
    for (const column of [x - 1, x, x + 1]) {
      for (const row of [y - 1, y, y + 1]) {
        database.run('INSERT INTO tiles VALUES (?, ?, ?, ?)', [
          zoom,
          column,
          2 ** zoom - 1 - row,
          quarterTile(zoom, column, row),
        ]);
      }
    }
  }
  return database.export();
}

/** A tile server on loopback that wants the token "secret", and notes every request. */
export async function mockTileServer() {
  const requests: string[] = [];
  const server = createServer(({ url }, response) => {
    requests.push(url);
    const [, zoom, column, row] = url.split(/[/.]/).map(Number);
    if (url.startsWith('/moved')) response.writeHead(302, { Location: '/0/0/0.png?token=secret' }).end();
    else if (!url.endsWith('token=secret')) response.writeHead(401).end();
    else response.end(quarterTile(zoom, column, row));
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const origin = `http://127.0.0.1:${server.address().port}`;
  const close = () => void server.close().closeAllConnections();
  return { origin, url: `${origin}/{z}/{x}/{y}.png?token={token}`, requests, close };
}
