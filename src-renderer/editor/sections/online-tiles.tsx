import { Checkbox } from '@mantine/core';
import type { ReactElement } from 'react';
import { OFFLINE, originOf, type OnlineTiles } from '../../../src-common/api/base-maps.ts';
import { call } from '../../host/call.ts';
import { attempt } from '../../state/notify.ts';
import { useView } from '../../state/view.ts';
import { DraftInput } from '../../ui/draft-input.tsx';
import { TextField } from '../fields/inputs.tsx';

const OPENSTREETMAP = '© OpenStreetMap contributors';
const mapbox = (style: string): string =>
  `https://api.mapbox.com/styles/v1/mapbox/${style}/tiles/256/{z}/{x}/{y}?access_token={token}`;

export const ONLINE_MAPS = [
  { name: 'OpenStreetMap', url: 'https://tile.openstreetmap.org/{z}/{x}/{y}.png', attribution: OPENSTREETMAP },
  { name: 'Mapbox Satellite', url: mapbox('satellite-streets-v12'), attribution: `© Mapbox ${OPENSTREETMAP} © Maxar` },
  { name: 'Mapbox Outdoors', url: mapbox('outdoors-v12'), attribution: `© Mapbox ${OPENSTREETMAP}` },
  { name: 'Another server', url: 'https://tiles.example.org/{z}/{x}/{y}.png' },
];

let changes: Promise<unknown> = Promise.resolve();

/** The services hear first, since it is they that allow or refuse each tile. */
function changeOnline(change: (online: OnlineTiles) => Partial<OnlineTiles>): void {
  changes = changes.then(() =>
    attempt('The setting could not be kept', async () => {
      // Another window may have changed them.
      const before = (await call('app.setPreferences', {})).onlineTiles ?? OFFLINE;
      const { onlineTiles } = await call('app.setPreferences', { onlineTiles: { ...before, ...change(before) } });
      useView.setState(({ preferences }) => ({ preferences: { ...preferences, onlineTiles } }));
    }),
  );
}

export function OnlineFields({ entry, url }: { entry: string; url: string }): ReactElement {
  const { allowed, tokens } = useView((state) => state.preferences.onlineTiles) ?? OFFLINE;
  const origin = originOf(url);
  const isOn = allowed.includes(url);
  const toggle = (): void =>
    changeOnline(({ allowed }) => ({ allowed: [...allowed.filter((other) => other !== url), ...(isOn ? [] : [url])] }));
  return (
    <>
      <TextField field={`${entry}.url`} label="Address" needed />
      {origin && url.includes('{token}') && (
        <DraftInput
          type="password"
          label="Your access token"
          description={`Kept on this computer, not in the project, and sent only to ${origin}.`}
          text={tokens[origin] ?? ''}
          onCommit={(token) => void changeOnline(({ tokens }) => ({ tokens: { ...tokens, [origin]: token.trim() } }))}
        />
      )}
      {origin ? (
        <Checkbox
          size="xs"
          label={`Fetch tiles from ${origin}`}
          description="That server then learns which places you look at."
          checked={isOn}
          onChange={toggle}
        />
      ) : (
        <div className="editor-note">The address must name one server in full.</div>
      )}
    </>
  );
}
