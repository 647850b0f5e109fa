import fc from 'fast-check';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { TILE_CELLS, type TilePlace } from '../../../src-common/results.ts';
import { writeGeotiff } from '../../../src-main/export/write-geotiff.ts';
import { decodeFrame, encodeFrame } from '../../../src-main/run/frame-format.ts';
import { FrameReader } from '../../../src-main/run/frame-reader.ts';
import { FrameWriter } from '../../../src-main/run/frame-writer.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';

function frameOf(time: number, tiles: TilePlace[]) {
  const field = (phase: number) =>
    Float32Array.from({ length: tiles.length * TILE_CELLS }, (_, cell) => 2 + Math.sin(cell * phase + time));
  return { time, tiles, depth: field(1), level: field(2), velocityX: field(3), velocityY: field(4) };
}

/** A run on 20 × 18 cells whose ground is 100 × row + column, with one solid cell. */
async function emptyRun() {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'frames'));
  const values = Float64Array.from({ length: 360 }, (_, cell) => 100 * Math.floor(cell / 20) + (cell % 20));
  values[16 * 20 + 17] = NaN;
  const grid = { west: 0, south: 0, cellSize: 1, columns: 20, rows: 18 };
  await writeGeotiff(join(folder, 'terrain.tif'), { grid, crs: {}, values });
  return { folder, writer: new FrameWriter(join(folder, 'frames')), reader: new FrameReader(folder) };
}

const corner = { coarsening: 0, x: 1, y: 1 };

it('stores any tile tree without loss', async () => {
  const place = fc.record({ coarsening: fc.nat(7), x: fc.nat(70_000), y: fc.nat(70_000) });
  const property = fc.asyncProperty(fc.array(place), fc.double({ min: 0, max: 1e7, noNaN: true }), async (tiles, t) => {
    const frame = frameOf(
      t,
      tiles.toSorted((a, b) => b.coarsening - a.coarsening),
    );
    const read = await decodeFrame(Buffer.concat(await encodeFrame(frame)));
    frame.level.fill(0, tiles.filter(({ coarsening }) => coarsening > 0).length * TILE_CELLS);
    expect(read).toEqual(frame);
  });
  await fc.assert(property, { seed: 1, numRuns: 25, examples: [[[], 0]] });
});

it('gives the level of coarse tiles as stored, and of finest tiles from the terrain', async () => {
  const { writer, reader } = await emptyRun();
  const frame = frameOf(5, [{ coarsening: 1, x: 0, y: 0 }, corner]);
  await writer.write(frame);
  await writer.flush();
  const { level } = await reader.read(0);
  expect(level.subarray(0, 256)).toEqual(frame.level.subarray(0, 256));
  expect(level[256]).toBe(Math.fround(1616 + frame.depth[256]));
  expect(level[256 + 19]).toBe(Math.fround(1719 + frame.depth[256 + 19]));
  const [solid, beyondEast, beyondNorth] = [level[257], level[260], level[256 + 32]];
  expect([solid, beyondEast, beyondNorth]).toEqual([NaN, NaN, NaN]);
});

it.each([
  [['concentration'], 2],
  [['lift'], 3],
  [['concentration', 'lift'], 4],
])('stores %j as version %i', async (names, version) => {
  const { folder, writer, reader } = await emptyRun();
  const tiles = [{ coarsening: 1, x: 0, y: 0 }, corner];
  const frame = {
    ...frameOf(5, tiles),
    ...Object.fromEntries(names.map((name, index) => [name, frameOf(index, tiles).depth])),
  };
  await writer.write(frame);
  await writer.flush();
  const read = await reader.read(0);
  expect({ ...read, level: read.level.subarray(0, 256) }).toEqual({ ...frame, level: frame.level.subarray(0, 256) });
  expect(read.level[256]).toBe(Math.fround(1616 + (frame.lift?.[256] ?? 0) + frame.depth[256]));
  expect(readFileSync(join(folder, 'frames/000000.frame')).readUInt32LE(4)).toBe(version);
});

it('lets a reader follow the writer, which holds back only a few frames', async () => {
  const { writer, reader } = await emptyRun();
  expect(await reader.times()).toEqual([]);
  for (let index = 0; index < 20; index++) {
    const frame = frameOf(index, index % 2 ? [corner] : Array(60).fill(corner));
    await writer.write(frame);
    frame.depth.fill(-1);
    expect(writer.written).toBeGreaterThanOrEqual(index - 2);
    if (index % 7 < 6) continue;
    const times = await reader.times();
    expect(times).toEqual([...times.keys()]);
    expect((await reader.read(times.length - 1)).depth[0]).toBe(Math.fround(2 + Math.sin(times.length - 1)));
  }
  await writer.flush();
  expect(await reader.times()).toHaveLength(20);
});

it('reports a frame that could not be written', async () => {
  const { folder, writer } = await emptyRun();
  rmSync(join(folder, 'frames'), { recursive: true });
  await writer.write(frameOf(0, [corner]));
  await expect(writer.flush()).rejects.toThrow(/ENOENT/);
  expect(writer.written).toBe(0);
});

it('names a damaged frame', async () => {
  const { folder, writer, reader } = await emptyRun();
  await writer.write(frameOf(0, [corner]));
  await writer.flush();
  const path = join(folder, 'frames', '000000.frame');
  const whole = readFileSync(path);
  const changed = (at: number) => whole.map((byte, index) => (index === at ? byte ^ 2 : byte));
  for (const bytes of [whole.subarray(0, 10), whole.subarray(0, -9), changed(4), changed(16), changed(900)]) {
    writeFileSync(path, bytes);
    await expect(reader.read(0)).rejects.toThrow(/Cannot read .*000000\.frame/);
  }
});
