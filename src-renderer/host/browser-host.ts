import type { FileKind, Host } from '../../src-common/api/host.ts';
import type { HostEvent, Reply } from '../../src-common/api/messages.ts';
import { decode, encode, ROUTES, WIRE_TYPE } from '../../src-common/api/wire.ts';
import { SIDE_CAR_ENDINGS, TERRAIN_ENDINGS } from '../../src-common/terrain-files.ts';

const UNREACHABLE = 'Freshet is not answering. Check that "freshet serve" is still running; your edits are still here.';
const ENDINGS: Record<FileKind, string> = {
  terrain: [...TERRAIN_ENDINGS, ...SIDE_CAR_ENDINGS].map((ending) => `.${ending}`).join(),
  pack: '.zip',
  shapes: '.geojson,.json,.shp,.shx,.dbf,.prj,.cpg,.zip,.gpkg,.kml,.kmz',
  raster: '',
  'ground motion': '',
  'base map': '.mbtiles,.pmtiles,.tif,.tiff,.png,.jpg,.jpeg,.webp,.prj,.tfw,.pgw,.pngw,.jgw,.jpgw,.wld',
  series: '.csv,.tsv,.txt,.dat,.rdb,.xlsx,.xlsm',
};
/** The browser has taken a download's bytes long before this. */
const DOWNLOAD_MS = 60_000;

function addressOf(route: string, query: Record<string, string> = {}): string {
  const token = new URLSearchParams(location.search).get('token') ?? '';
  return `${route}?${new URLSearchParams({ ...query, token })}`;
}

async function post<Value>(address: string, body: BodyInit, type: string): Promise<Reply<Value>> {
  try {
    const response = await fetch(address, { method: 'POST', body, headers: { 'Content-Type': type } });
    if (!response.ok) return { error: await response.text() };
    return decode(new Uint8Array(await response.arrayBuffer())) as Reply<Value>;
  } catch {
    return { error: UNREACHABLE };
  }
}

/** A `File` is streamed from disk, so its size costs the page no memory. */
async function takeFiles(files: File[], project?: string): Promise<string[]> {
  const batch = crypto.randomUUID().slice(0, 8);
  const paths = [];
  for (const file of files) {
    const address = addressOf(ROUTES.upload, { name: file.name, batch, ...(project && { project }) });
    const isReadable = await file
      .slice(0, 1)
      .arrayBuffer()
      .then(
        () => true,
        () => false,
      );
    if (!isReadable) throw new Error(`${file.name} cannot be read. If it is a folder, choose the files in it.`);
    const reply = await post<string>(address, file, 'application/octet-stream');
    if ('error' in reply) throw new Error(reply.error);
    paths.push(reply.value);
  }
  return paths;
}

function askForFiles(kind: FileKind): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    accept: ENDINGS[kind],
    multiple: kind !== 'series',
    hidden: true,
  });
  // Safari forgets an input that is not in the page.
  document.body.append(input);
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => {
      resolve(Array.from(input.files ?? []));
      input.remove();
    };
    input.click();
  });
}

async function saveFile(name: string, bytes: Uint8Array): Promise<void> {
  const href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}

/** One stream serves all listeners, as a browser allows few connections. It reconnects by itself. */
function openEvents(tell: (event: HostEvent) => void): EventSource {
  const source = new EventSource(addressOf(ROUTES.events));
  let wasLost = false;
  const note = (lost: boolean): void => {
    if (lost !== wasLost) tell({ kind: 'connection', lost });
    wasLost = lost;
  };
  source.onopen = () => note(false);
  source.onerror = () => note(true);
  source.onmessage = ({ data }: MessageEvent<string>) => tell(JSON.parse(data) as HostEvent);
  return source;
}

/** The window's way to `freshet serve`. */
export function browserHost(): Host<File> {
  const listeners = new Set<(event: HostEvent) => void>();
  let events: EventSource | undefined;
  return {
    send: (name, request) => post(addressOf(ROUTES.message), encode({ name, request }), WIRE_TYPE),
    listen(listener) {
      events ??= openEvents((event) => listeners.forEach((tell) => tell(event)));
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    takeFiles,
    chooseFiles: async (kind, project) => takeFiles(await askForFiles(kind), project),
    saveFile,
    setStatus({ name, unsaved }) {
      document.title = name ? `${unsaved ? '• ' : ''}${name} – Freshet` : 'Freshet';
      window.onbeforeunload = unsaved ? (event) => event.preventDefault() : null;
    },
    hasMenus: false,
  };
}
