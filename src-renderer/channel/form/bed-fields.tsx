import { Button, Group, Input, Stack, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { OwnReach } from '../../../src-common/channel/reach.ts';
import type { Profile } from '../../../src-common/channel/run.ts';
import { fileNameOf } from '../../../src-common/file-name.ts';
import { messageOf } from '../../../src-common/message-of.ts';
import { UNITS } from '../../../src-common/units.ts';
import { Hint } from '../../editor/fields/layout.tsx';
import type { Pair } from '../../editor/fields/pair-table.tsx';
import { readPastedBed } from '../../editor/fields/pasted-levels.ts';
import { host } from '../../host/call.ts';
import { useUnits } from '../../shell/preferences.ts';
import { attempt, showError } from '../../state/notify.ts';
import { useProject } from '../../state/project.ts';
import { useResults } from '../../state/results.ts';
import { freshStudy, lineOf, setReachFields, useLab } from '../lab-state.ts';
import { drawReach } from '../on-the-map.ts';
import { starterReach } from '../starters.ts';
import { useReachError } from './reach-fields.tsx';
import { TableDialog } from './table-dialog.tsx';

export const solvedStart = (): Profile | undefined => freshStudy(useLab.getState())?.results[0].run.profiles.at(0);

/** The bed as it was last solved, for a cut or a file to be edited as a table. */
export function bedAsTable(): [number, number][] {
  const profile = solvedStart();
  if (!profile) {
    showError('The bed could not be copied', 'It has not been solved, so the table holds an example. Undo to go back.');
    return starterReach().bed as [number, number][];
  }
  const { borders, bed } = profile;
  const inner = (border: number): number => (bed[border - 1] + bed[border]) / 2;
  const levelAt = (border: number): number => {
    if (border === 0) return 2 * bed[0] - inner(1);
    return border === bed.length ? 2 * bed[border - 1] - inner(border - 1) : inner(border);
  };
  return Array.from(borders, (at, border) => [Number(at.toFixed(3)), Number(levelAt(border).toFixed(3))]);
}

function BedDialog({ rows, onClose }: { rows: readonly Pair[]; onClose(): void }): ReactNode {
  const system = useUnits();
  const unit = UNITS.length[system];
  const problem = useReachError('bed');
  const [pasted, setPasted] = useState<string>();
  const take = (bed: readonly Pair[], note?: string): void => {
    setReachFields({ bed });
    setPasted(note);
  };
  const paste = (text: string): void => {
    try {
      const read = readPastedBed(text, system);
      take(
        read.rows,
        `Pasted ${read.rows.length} rows, read in ${read.units.map(({ symbol }) => symbol).join(' and ')}.`,
      );
    } catch (error) {
      setPasted(`Nothing was pasted: ${messageOf(error)}`);
    }
  };
  return (
    <TableDialog
      title="Bed levels"
      rows={rows}
      columns={[
        { title: 'Distance', unit },
        { title: 'Level', unit },
      ]}
      fewest={2}
      firstStep={100}
      note={[pasted, problem].filter(Boolean).join(' ')}
      onChange={(changed) => take(changed)}
      onPaste={paste}
      onClose={onClose}
    />
  );
}

async function chooseBedFile(): Promise<void> {
  const files = await attempt('The file could not be read', () =>
    host.chooseFiles('series', useProject.getState().path),
  );
  if (files?.length) setReachFields({ bed: files[0] });
}

export function BedFields({ reach }: { reach: OwnReach }): ReactNode {
  const { bed } = reach;
  const line = lineOf(reach);
  const error = useReachError('bed');
  const hasProject = useProject(({ path }) => path !== undefined);
  const [isOpen, setOpen] = useState(false);
  const editTable = (): void => {
    if (!Array.isArray(bed)) setReachFields({ bed: bedAsTable() });
    setOpen(true);
  };
  const reverse = (): void => {
    const profileLine = line!.toReversed();
    useResults.setState({ profileLine });
    setReachFields({ 'bed.line': profileLine });
  };
  return (
    <Stack gap={6}>
      {line ? (
        <Group gap={6} grow>
          <Button variant="default" disabled={!hasProject} onClick={() => void drawReach()}>
            Draw again
          </Button>
          <Button variant="default" onClick={reverse}>
            Reverse the line
          </Button>
        </Group>
      ) : (
        <Group gap={6} grow>
          <Button variant="default" onClick={editTable}>
            Edit bed levels…
          </Button>
          <Button variant="default" onClick={() => void chooseBedFile()}>
            Choose a file…
          </Button>
        </Group>
      )}
      {line && <Hint>The line starts at the left end. Draw it downstream, along the lowest ground.</Hint>}
      {typeof bed === 'string' && (
        <Text size="xs" truncate title={bed}>
          {fileNameOf(bed)}
        </Text>
      )}
      {error && <Input.Error size="xs">{error}</Input.Error>}
      {isOpen && Array.isArray(bed) && <BedDialog rows={bed} onClose={() => setOpen(false)} />}
    </Stack>
  );
}
