import { Button, Menu } from '@mantine/core';
import { IconChevronDown } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { SHAPE_FORMATS, type ShapeFormat, type ShapeProduct } from '../../src-common/api/exports.ts';
import type { RunView } from '../../src-common/api/views.ts';
import { isLive } from '../run/run-words.ts';
import { exportForGis } from './exports.ts';
import { useRunData } from './run-data.ts';

const FORMAT_WORDS: Record<ShapeFormat, string> = { geojson: 'GeoJSON', zip: 'Shapefile', kmz: 'KMZ' };
const MENUS: Record<string, [product: ShapeProduct, words: string][]> = {
  Outline: [['outline', 'Flood outline']],
  Arrival: [
    ['arrival', 'Contours'],
    ['arrival-zones', 'Zones'],
  ],
  Hazard: [
    ['hazard-au', 'Australian classes'],
    ['hazard-uk', 'UK classes'],
    ['flood-arrival', 'Flood arrival contours'],
    ['flood-arrival-zones', 'Flood arrival zones'],
  ],
};

export function GisExports({ run }: { run: RunView }): ReactNode {
  const [busy, setBusy] = useState<string>();
  const hasHazard = useRunData((state) => Boolean(state.study?.hasHazardMaps));
  const start = (button: string, choice: Parameters<typeof exportForGis>[0]): void => {
    setBusy(button);
    void exportForGis(choice).finally(() => setBusy(undefined));
  };
  const look = (button: string, isReady: boolean) =>
    ({ variant: 'default', px: 6, loading: busy === button, disabled: !isReady || busy !== undefined }) as const;
  return (
    <>
      {Object.entries(MENUS).map(([button, products]) => (
        <Menu key={button} position="bottom-start" shadow="md" withInitialFocusPlaceholder={false}>
          <Menu.Target>
            <Button
              {...look(button, button === 'Hazard' ? hasHazard : run.flood !== undefined)}
              rightSection={<IconChevronDown size={14} aria-hidden />}
            >
              {button}
            </Button>
          </Menu.Target>
          <Menu.Dropdown>
            {products.flatMap(([product, words]) =>
              SHAPE_FORMATS.map((format) => (
                <Menu.Item key={product + format} onClick={() => start(button, { product, format })}>
                  {words} as {FORMAT_WORDS[format]}
                </Menu.Item>
              )),
            )}
          </Menu.Dropdown>
        </Menu>
      ))}
      <Button
        {...look('frames', !isLive(run) && run.frameTimes.length > 0)}
        onClick={() => start('frames', { product: 'frames', format: 'nc' })}
      >
        Frames NetCDF
      </Button>
    </>
  );
}
