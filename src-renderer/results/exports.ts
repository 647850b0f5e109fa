import type { Exported } from '../../src-common/api/exports.ts';
import type { Request } from '../../src-common/api/messages.ts';
import { consequenceTable, type ConsequenceTable } from '../../src-common/consequence-tables.ts';
import type { Consequences } from '../../src-common/consequences.ts';
import { toShown, UNITS, type UnitSystem } from '../../src-common/units.ts';
import { followsTimeline } from '../derived/compute-layer.ts';
import { shownValues } from '../derived/shown-values.ts';
import { call } from '../host/call.ts';
import { deliver } from '../host/deliver.ts';
import { mapAsPng } from '../map/export-image.ts';
import { fileStem } from '../shell/project-name.ts';
import { attempt } from '../state/notify.ts';
import { useProject } from '../state/project.ts';
import { shownRun, useResults } from '../state/results.ts';
import { useView } from '../state/view.ts';
import { flowsCsv, gaugesCsv, profileCsv, table } from './csv-tables.ts';
import { usePlayback } from './playback.ts';
import type { Profile } from './profile.ts';
import { QUANTITY_WORDS } from './quantity-words.ts';

const units = (): UnitSystem => useView.getState().preferences.units;

function moment(): string {
  const state = useResults.getState();
  const time = shownRun(state)?.frameTimes[state.frameIndex];
  return time === undefined ? '' : `at-${Number(time.toPrecision(7))}s`;
}

/** Says which layer a file holds, since nothing else in a GeoTIFF does. */
function layerWords(): string[] {
  const { runs, shown, quantity, comparedWith, threshold } = useResults.getState();
  if (!shown) return ['map'];
  const { measure } = QUANTITY_WORDS[quantity];
  const other = runs.find(({ folder }) => folder === comparedWith);
  const bound = threshold !== undefined && measure ? toShown(threshold, measure, units()) : threshold;
  return [
    quantity.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`),
    followsTimeline(quantity) ? moment() : '',
    other ? `minus-run-${other.number}` : '',
    bound === undefined ? '' : `over-${Number(bound.toPrecision(6))}`,
  ];
}

async function offer(
  words: string[],
  extension: string,
  make: (stem: string) => Promise<Uint8Array | Exported>,
): Promise<void> {
  const { path } = useProject.getState();
  if (!path) return;
  const run = shownRun(useResults.getState());
  const name = [fileStem(path), run && `run-${run.number}`, ...words].filter(Boolean).join('-');
  // The frame must stay the one that the name gives.
  usePlayback.setState({ playing: false, following: false });
  await attempt('The export failed', async () => {
    const made = await make(name);
    await deliver(`${name}.${extension}`, made instanceof Uint8Array ? { bytes: made, warnings: [] } : made);
  });
}

/** With a byte-order mark, without which Excel misreads names that are not ASCII. */
export const csvBytes = (text: string): Uint8Array =>
  new TextEncoder().encode(/\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text);

export const exportImage = (): Promise<void> => offer(layerWords(), 'png', () => mapAsPng());

export async function exportGeoTiff(): Promise<void> {
  const { shown: folder, quantity } = useResults.getState();
  if (!folder) return;
  const [{ measure, classes }, system] = [QUANTITY_WORDS[quantity], units()];
  const unit = measure ? UNITS[measure][system].symbol.replace('/', '-per-').normalize('NFKC') : classes ? '' : 's';
  await offer([...layerWords(), unit], 'tif', async () => {
    const values = (await shownValues()).map((value) => (measure ? toShown(value, measure, system) : value));
    return call('run.geotiff', { folder, values });
  });
}

export async function exportGauges(): Promise<void> {
  const folder = useResults.getState().shown;
  if (folder)
    await offer(['gauges'], 'csv', async () => csvBytes(gaugesCsv(await call('run.gauges', { folder }), units())));
}

export async function exportFlows(): Promise<void> {
  const folder = useResults.getState().shown;
  if (folder)
    await offer(['flows'], 'csv', async () =>
      csvBytes(flowsCsv(await call('hazard.hydrographs', { folder }), units())),
    );
}

export async function exportConsequences(found: Consequences, which: ConsequenceTable): Promise<void> {
  const made = consequenceTable(found, which, units());
  if (made) await offer(['consequences', which], 'csv', async () => csvBytes(table(made.headings, made.rows)));
}

export async function exportForGis({
  product,
  format,
}: Pick<Request<'export.run'>, 'product' | 'format'>): Promise<void> {
  const folder = useResults.getState().shown;
  if (folder) await offer([product], format, (stem) => call('export.run', { folder, product, format, stem }));
}

export const exportProfile = (profile: Profile): Promise<void> =>
  offer(['profile', moment()], 'csv', async () => csvBytes(profileCsv(profile, units())));
