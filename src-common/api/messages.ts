import * as z from 'zod';
import type { Problem } from '../input-error.ts';
import type { ProjectFile } from '../project/schema.ts';
import { seriesAnswers, type SeriesQuestion, type SeriesReading } from '../project/series-answers.ts';
import { BACKENDS, type Frame } from '../results.ts';
import type { Series } from '../series.ts';
import type { VectorView } from '../vector.ts';
import { ADJOINT_REQUESTS, type AdjointResponses } from './adjoint-messages.ts';
import { onlineTiles, type BaseMapView, type Tile, type TilePlan } from './base-maps.ts';
import { CHANNEL_REQUESTS, type ChannelResponses } from './channel-messages.ts';
import { ENSEMBLE_REQUESTS, type EnsembleResponses, type EnsembleView } from './ensemble-messages.ts';
import { SHAPE_FORMATS, SHAPE_PRODUCTS, type Exported } from './exports.ts';
import { HAZARD_REQUESTS, type HazardResponses } from './hazard-messages.ts';
import { HELP_REQUESTS, type HelpResponses } from './help-messages.ts';
import { document, path } from './parts.ts';
import { REPORT_REQUESTS, type ReportResponses } from './report-messages.ts';
import { SCENARIO_REQUESTS, type ScenarioResponses } from './scenario-messages.ts';
import type * as View from './views.ts';

// Every message from the window to the services. A host checks each request against its schema before it acts.

const MOST_WINDOW_CELLS = 2048;
const MOST_POINTS = 10_000;
const MOST_QUEUED = 1000;

const point = z.tuple([z.number(), z.number()]).readonly();
const extent = z.strictObject({ west: z.number(), south: z.number(), east: z.number(), north: z.number() });
const count = z.int().min(1).max(MOST_WINDOW_CELLS);
const edited = { path, document };
const run = { folder: path };
const nothing = z.strictObject({});
const series = z.strictObject({
  source: z.union([z.strictObject({ project: path, file: path }), z.strictObject({ text: z.string().max(2e7) })]),
  quantity: z.enum(['level', 'discharge', 'rain', 'depth', 'speed', 'position', 'load']),
  /** What values are in when the header does not say. */
  units: z.enum(['si', 'us']).optional(),
  answers: seriesAnswers.optional(),
});

export const RASTERS = [
  'terrain',
  'maxDepth',
  'maxLevel',
  'maxSpeed',
  'arrivalTime',
  'maxDepthSpeed',
  'ukRating',
  'floodArrival',
  'timeToPeak',
  'floodDuration',
  'maxConcentration',
] as const;
export type RasterName = (typeof RASTERS)[number];

export const REQUESTS = {
  ...ADJOINT_REQUESTS,
  ...CHANNEL_REQUESTS,
  ...ENSEMBLE_REQUESTS,
  ...HAZARD_REQUESTS,
  ...HELP_REQUESTS,
  ...REPORT_REQUESTS,
  ...SCENARIO_REQUESTS,

  'app.welcome': nothing,
  'app.setPreferences': z
    .strictObject({
      units: z.enum(['si', 'us']),
      theme: z.enum(['light', 'dark', 'auto']),
      backend: z.enum(['auto', ...BACKENDS]),
      onlineTiles,
    })
    .partial(),

  /** The projects in the folders that the user has opened. */
  'project.list': nothing,
  'project.example': z.strictObject({ coast: z.boolean().optional() }),
  /** Makes and saves a project, with settings that suit the terrain. Side-car files may be among `files`. */
  'project.fromTerrain': z.strictObject({ files: z.array(path).min(1).max(1000) }),
  'project.open': z.strictObject({ path }),
  'project.save': z.strictObject(edited),
  /** `to` is a path from the host's dialog, or a bare name for a copy in the same folder. */
  'project.saveAs': z.strictObject({ ...edited, to: path }),
  /** Keeps unsaved edits against a crash. Without a document, drops them. */
  'project.keepDraft': z.strictObject({ path, document: document.optional() }),
  'project.check': z.strictObject(edited),
  /** How the project should name a file: relative to itself where that is possible. */
  'project.nameFile': z.strictObject({ path, file: path }),

  'terrain.describe': z.strictObject(edited),
  /** Heights at the centres of a window's cells, row by row from the north. NaN is nodata. */
  'terrain.window': z.strictObject({ key: path, extent, columns: count, rows: count }),
  'terrain.sample': z.strictObject({ key: path, points: z.array(point).max(MOST_POINTS) }),
  'terrain.edits': z.strictObject(edited),
  /** Fills the reservoir of one of the document's dams, on the grid that a run would use. */
  'reservoir.fill': z.strictObject({ ...edited, dam: z.int().nonnegative() }),
  /** A series from a file, or from text that was pasted. `project` resolves a relative file. */
  'series.read': series,
  /** As `series.read`, but says what was assumed, and gives a question instead of failing where the input is ambiguous. */
  'series.examine': series,
  /** A layer of a vector file, by default its first, in the document's coordinates. `path` resolves a relative `file`. */
  'vector.read': z.strictObject({ ...edited, file: path, layer: z.string().max(4096).optional() }),

  /** A base map, laid on the document's terrain. */
  'baseMap.open': z.strictObject({
    ...edited,
    source: z.union([z.strictObject({ file: path }), z.strictObject({ url: path })]),
  }),
  'baseMap.plan': z.strictObject({ key: path, square: extent }),
  'baseMap.tile': z.strictObject({
    key: path,
    reduction: z.int().nonnegative(),
    column: z.int().nonnegative(),
    row: z.int().nonnegative(),
  }),

  /** With `scenarios`, runs each of them in turn, and gives the first run. */
  'run.start': z.strictObject({ ...edited, scenarios: z.array(z.string()).min(1).max(MOST_QUEUED).optional() }),
  'run.pause': z.strictObject(run),
  'run.resume': z.strictObject(run),
  /** Carries on a run that has ended, from its last checkpoint and with its own settings. `path` is its project. */
  'run.continue': z.strictObject({
    ...run,
    path,
    duration: z.number().positive().optional(),
    /** Only writes the maps that the checkpoint holds. */
    mapsOnly: z.boolean().optional(),
  }),
  /** The runs that wait behind it are dropped too. */
  'run.cancel': z.strictObject(run),
  'run.delete': z.strictObject(run),
  /** A project's runs, the newest first. */
  'run.list': z.strictObject({ path }),
  /** The project as it was when the run started. */
  'run.inputs': z.strictObject(run),
  'run.frame': z.strictObject({ ...run, index: z.int().nonnegative() }),
  /** On the run's grid, row by row from the south. NaN is nodata. */
  'run.raster': z.strictObject({ ...run, name: z.enum(RASTERS) }),
  'run.gauges': z.strictObject(run),
  /** A GeoTIFF in the run's coordinate system, of values laid out as `run.raster` gives them. */
  'run.geotiff': z.strictObject({ ...run, values: z.instanceof(Float32Array) }),

  /** `stem` is the file's name without its ending. */
  'export.run': z.strictObject({
    ...run,
    product: z.enum([...SHAPE_PRODUCTS, 'frames']),
    format: z.enum([...SHAPE_FORMATS, 'nc']),
    stem: z.string().min(1).max(200),
  }),
  /** The document and all its inputs, as one archive. */
  'pack.make': z.strictObject(edited),
  /** Unpacks such an archive into a new folder of the workspace, and opens its project. */
  'pack.open': z.strictObject({ file: path }),
};

export interface Responses
  extends
    AdjointResponses,
    ChannelResponses,
    EnsembleResponses,
    HazardResponses,
    HelpResponses,
    ReportResponses,
    ScenarioResponses {
  'app.welcome': View.Welcome;
  'app.setPreferences': View.Preferences;
  'project.list': View.ProjectEntry[];
  'project.example': View.OpenedProject;
  'project.fromTerrain': View.OpenedProject;
  'project.open': View.OpenedProject;
  'project.save': null;
  'project.saveAs': View.OpenedProject;
  'project.keepDraft': null;
  'project.check': View.Checked;
  'project.nameFile': string;
  'terrain.describe': View.TerrainView;
  'terrain.window': Float32Array;
  'terrain.sample': Float64Array;
  'terrain.edits': View.EditedGround;
  'reservoir.fill': View.ReservoirView;
  'series.read': Series;
  'series.examine': SeriesReading | { question: SeriesQuestion };
  'vector.read': VectorView;
  'baseMap.open': BaseMapView;
  'baseMap.plan': { plan?: TilePlan };
  'baseMap.tile': { tile?: Tile };
  'run.start': View.RunView;
  'run.continue': View.RunView;
  'run.pause': null;
  'run.resume': null;
  'run.cancel': null;
  'run.delete': null;
  'run.list': View.RunView[];
  'run.inputs': ProjectFile;
  'run.frame': Frame;
  'run.raster': Float32Array;
  'run.gauges': View.GaugeSeries[];
  'run.geotiff': Uint8Array;
  'export.run': Exported;
  'pack.make': Exported;
  'pack.open': View.OpenedProject;
}

export type MessageName = keyof typeof REQUESTS;
export type Request<Name extends MessageName> = z.input<(typeof REQUESTS)[Name]>;

/** A failure is a value, so that it crosses every host alike, and a browser logs no error for it. */
export type Reply<Value> = { value: Value } | { error: string; problems?: readonly Problem[] };

/** What menus and shortcuts ask of the window. */
export const COMMANDS = [
  'new',
  'open',
  'example',
  'save',
  'saveAs',
  'close',
  'undo',
  'redo',
  'run',
  'pause',
  'cancel',
  'exportImage',
  'pack',
  'openPack',
  'channelLab',
  'manual',
  'firstStudy',
  'troubleshooting',
  'shortcuts',
  'diagnostics',
  'about',
] as const;
export type Command = (typeof COMMANDS)[number];

/** What the host tells the window unasked. */
export type HostEvent =
  | { kind: 'run'; project: string; run: View.RunView }
  | { kind: 'ensemble'; project: string; ensemble: EnsembleView }
  | { kind: 'command'; command: Command }
  | { kind: 'open'; path: string }
  | { kind: 'connection'; lost: boolean };
