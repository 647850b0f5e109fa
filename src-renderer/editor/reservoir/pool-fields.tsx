import { Button, NativeSelect } from '@mantine/core';
import { IconMountain } from '@tabler/icons-react';
import { useRef, useState, type ReactElement } from 'react';
import type { LevelTable } from '../../../src-common/structures.ts';
import { attempt } from '../../state/notify.ts';
import { getField, setField, useField } from '../document.ts';
import { Hint } from '../fields/layout.tsx';
import { LevelTableField } from '../fields/level-table.tsx';
import type { EntryOf } from '../registry-types.ts';
import { storageFromTerrain } from './storage-curve.ts';

/** Whether a dam's reservoir is solved in 2D or as a level pool, and the pool's storage. */
export function PoolFields({ index }: { index: number }): ReactElement {
  const entry = `dams[${index}]`;
  const field = `${entry}.reservoir.storage`;
  const storage = useField<LevelTable>(field);
  const earlier = useRef<LevelTable>(undefined);
  const [isBusy, setBusy] = useState(false);

  async function takeFromTerrain(otherwise?: LevelTable): Promise<void> {
    const before = getField(`${entry}.reservoir`);
    setBusy(true);
    const rows = await attempt('The storage could not be taken from the terrain', () => storageFromTerrain(index));
    setBusy(false);
    if ((rows ?? otherwise) && getField(`${entry}.reservoir`) === before) setField(field, rows ?? otherwise);
  }
  function choose(isPool: boolean): void {
    if (!isPool) earlier.current = storage;
    if (!isPool || earlier.current) return setField(field, isPool ? earlier.current : undefined);
    const { level } = getField<EntryOf<'dams'>>(entry)!.reservoir!;
    // An empty table, which the check refuses, rather than a made-up volume.
    void takeFromTerrain([
      [level - 1, 0],
      [level, 0],
    ]);
  }

  return (
    <>
      <NativeSelect
        size="xs"
        label="Reservoir solved"
        data={[
          { value: '2d', label: 'In 2D, on the terrain' },
          { value: 'pool', label: 'As a level pool' },
        ]}
        value={storage || isBusy ? 'pool' : '2d'}
        onChange={({ currentTarget }) => isBusy || choose(currentTarget.value === 'pool')}
      />
      {isBusy && !storage && <Hint>Measuring the storage…</Hint>}
      <LevelTableField field={field} title="Storage table" label="Storage" measure="volume">
        <Button
          size="xs"
          variant="default"
          leftSection={<IconMountain size={16} />}
          loading={isBusy}
          onClick={() => takeFromTerrain()}
        >
          Take the curve from the terrain
        </Button>
        <Hint>Lidar records a reservoir’s surface, not its bed. If it was full then, use the owner’s table.</Hint>
      </LevelTableField>
    </>
  );
}
