import { fileError, sizeOf } from '../files.ts';
import { readPrjBeside } from '../prj.ts';
import { METRES_IN, type GeoTransform, type RasterFile } from '../raster.ts';
import { byWindow } from '../raster-windows.ts';
import { fromPixelCentre } from '../world-file.ts';
import { asStored, bytesPer, calibrate, REWRITE, samplesOf, truncated, withBytes, type SampleType } from './binary.ts';
import { BlockGrid } from './blocks.ts';
import { topNodes, type Fields } from './erdas-nodes.ts';
import { erdasReference } from './erdas-reference.ts';
import { decodeRuns } from './erdas-runs.ts';
import { metresInUnit } from './height-units.ts';
import { localReference, unknownSystem } from './write-wkt.ts';

/** By Erdas's number, less the three types that are smaller than a byte. */
const TYPES: SampleType[] = ['uint8', 'int8', 'uint16', 'int16', 'uint32', 'int32', 'float32', 'float64'];
const typeOf = (code: number): SampleType | undefined => TYPES[code - 3];

function blocksOf(state: Fields): { offset: number; size: number; isValid: boolean; isCompressed: boolean }[] {
  state.take(14);
  const blocks = [];
  for (let left = state.pointer(); left > 0; left--) {
    const [, offset, size, valid, compressed] = [
      state.short(),
      state.long(),
      state.long(),
      state.short(),
      state.short(),
    ];
    blocks.push({ offset, size, isValid: valid > 0, isCompressed: compressed > 0 });
  }
  return blocks;
}

function nodataOf(fields: Fields | undefined): number {
  if (!fields || fields.pointer() === 0) return NaN;
  const [, type] = [fields.take(8), typeOf(fields.short()), fields.short()];
  return type ? samplesOf(fields.take(bytesPer(type)), type)[0] : NaN;
}

function placeOf(map: Fields): { name: string; transform: GeoTransform; unit: string } {
  const [name, [x, y], [, lastY], [width, height], unit] = [map.text(), map.pair(), map.pair(), map.pair(), map.text()];
  const perDegree = unit === 'ds' ? 3600 : 1;
  const down = y >= lastY ? -Math.abs(height) : Math.abs(height);
  const transform = fromPixelCentre([x / perDegree, width / perDegree, 0, y / perDegree, 0, down / perDegree]);
  return { name, transform, unit };
}

export async function openErdas(path: string): Promise<RasterFile> {
  const fileSize = await sizeOf(path);
  return withBytes(path, async (readAt) => {
    const layers = (await topNodes(readAt)).filter(({ type }) => type === 'Eimg_Layer');
    if (layers.length === 0) throw new Error('it has no layer');
    const [layer, nodes] = [await layers[0].fields(), await layers[0].children()];
    const fieldsOf = async (kind: string): Promise<Fields | undefined> =>
      nodes.find(({ type }) => type === kind)?.fields();
    const size = { columns: layer.long(), rows: layer.long() };
    const [, type] = [layer.short(), typeOf(layer.short())];
    const block = { columns: layer.long(), rows: layer.long() };
    if (!type) throw fileError(path, `has values that are complex or smaller than a byte. ${REWRITE}`);
    const state = await fieldsOf('Edms_State');
    if (!state) throw fileError(path, `keeps its values in an .ige file, which Freshet does not read. ${REWRITE}`);
    const grid = new BlockGrid(size, block, bytesPer(type));
    const blocks = blocksOf(state);
    const blocksAcross = Math.ceil(size.columns / block.columns);
    if (blocks.length !== blocksAcross * Math.ceil(size.rows / block.rows))
      throw new Error('its blocks do not fill it');
    if (blocks.some(({ offset, size, isValid }) => isValid && offset + size > fileSize)) throw truncated(path);
    const nodata = asStored(nodataOf(await fieldsOf('Eimg_NonInitializedValue')), type);

    const map = await fieldsOf('Eprj_MapInfo');
    if (!map) throw fileError(path, `is rotated, or has no position. ${REWRITE}`);
    const { name, transform, unit } = placeOf(map);
    // Erdas's plain feet are US survey feet.
    const metres = unit === 'feet' ? METRES_IN['us-ft'] : (metresInUnit(unit) ?? 1);
    const warnings =
      layers.length > 1 ? [`${path} has ${layers.length} bands. The first was taken for the heights.`] : [];
    const inputs = [path];
    let reference = await erdasReference(nodes, name, metres);
    if (!reference) {
      const beside = await readPrjBeside(path);
      inputs.push(...beside.inputs);
      reference = beside.inputs.length ? beside.reference : localReference(metres);
      if (!beside.inputs.length && !/^(unknown)?$/i.test(name)) warnings.push(unknownSystem(path, name));
    }

    const reading = byWindow(size, block.rows, grid.bytes, (window) =>
      withBytes(path, async (readAt) => {
        const values = await grid.read(window, async (across, down) => {
          const { offset, size, isValid, isCompressed } = blocks[down * blocksAcross + across];
          if (!isValid) return undefined;
          const bytes = await readAt(offset, size);
          return isCompressed ? decodeRuns(bytes, block.columns * block.rows, type) : samplesOf(bytes, type);
        });
        return calibrate(values, nodata);
      }),
    );
    const picture = layers.length >= 3 && type === 'uint8' ? 'colours' : undefined;
    return { path, inputs, ...size, transform, reference, warnings, picture, ...reading };
  });
}
