import { NativeSelect, SegmentedControl } from '@mantine/core';
import { IconRoute } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { isWater } from '../../../src-common/channel/quantities.ts';
import { DEFAULT_REACH, OWN_LAWS, type OwnLaw, type OwnReach, type Reach } from '../../../src-common/channel/reach.ts';
import type { LawName } from '../../../src-common/channel/run.ts';
import { formatMeasure } from '../../../src-common/units.ts';
import { Hint, Row } from '../../editor/fields/layout.tsx';
import { SECONDS } from '../../editor/fields/time-units.ts';
import { useUnits } from '../../shell/preferences.ts';
import { useProject } from '../../state/project.ts';
import { useResults } from '../../state/results.ts';
import { isPreset, lineOf, presetOf, setReach, useLab } from '../lab-state.ts';
import { cutAlong, drawReach, ownReach } from '../on-the-map.ts';
import { reachOfPreset, starterReach, withLaw } from '../starters.ts';
import { bedAsTable, BedFields, solvedStart } from './bed-fields.tsx';
import { Choice, ReachNumber, ReachSection, useReachError } from './reach-fields.tsx';

const LAW_WORDS: Record<LawName, string> = {
  'shallow-water': 'Shallow water',
  kinematic: 'Kinematic-wave runoff',
  advection: 'Advection',
  burgers: 'Burgers’ equation',
  acoustics: 'Acoustics',
};

const SOURCES = {
  Preset: (): void => {
    const { setAside, presets } = useLab.getState();
    if (presets.length > 0) setReach(setAside.preset ?? reachOfPreset(presets[0]));
  },
  Table: (): void => {
    const reach = ownReach();
    if (!lineOf(reach)) setReach(reach);
    else setReach(reach === useLab.getState().reach ? { ...reach, bed: bedAsTable() } : starterReach());
  },
  Terrain: (): void => {
    const line = useResults.getState().profileLine ?? lineOf(ownReach());
    if (line) cutAlong(line);
    else void drawReach();
  },
};

function PresetChoice(): ReactNode {
  const presets = useLab((state) => state.presets);
  const preset = useLab(presetOf);
  const system = useUnits();
  const groups = [...new Set(presets.map(({ group }) => group))].map((group) => ({
    group,
    items: presets.filter((each) => each.group === group).map(({ name, title }) => ({ value: name, label: title })),
  }));
  const choose = (name: string): void => {
    setReach(reachOfPreset(presets.find((each) => each.name === name)!));
    useLab.setState({ progress: 1, playing: false });
  };
  return (
    <>
      <NativeSelect
        label="Test"
        data={groups}
        value={preset?.name}
        onChange={(event) => choose(event.currentTarget.value)}
      />
      <Hint>
        {preset?.source}
        {preset?.gravity && ` · g = ${formatMeasure(preset.gravity, 'acceleration', system)}`}
      </Hint>
    </>
  );
}

function LawChoice({ reach }: { reach: OwnReach }): ReactNode {
  const choose = (law: OwnLaw): void => {
    const places = Array.isArray(reach.bed) ? reach.bed.map(([at]) => at) : (solvedStart()?.borders ?? [0, 1000]);
    setReach(withLaw(reach, law, [places[0], places.at(-1)!]));
  };
  const options = Object.fromEntries(OWN_LAWS.map((law) => [law, LAW_WORDS[law]]));
  return <Choice label="Law" options={options} value={reach.law} error={useReachError('law')} onChange={choose} />;
}

export function SourceSection({ reach }: { reach: Reach }): ReactNode {
  const preset = useLab(presetOf);
  const hasProject = useProject(({ path }) => path !== undefined);
  const law = isPreset(reach) ? preset?.law : reach.law;
  const fields = ['preset', 'bed', 'law', 'duration', 'cells', 'stretch', 'width'];
  return (
    <ReachSection title="Reach" icon={IconRoute} fields={fields} summary={law && LAW_WORDS[law]} startsOpen>
      <SegmentedControl
        aria-label="The reach comes from"
        data={Object.keys(SOURCES).map((value) => ({
          value,
          label: value,
          disabled: value === 'Terrain' && !hasProject,
        }))}
        value={isPreset(reach) ? 'Preset' : lineOf(reach) ? 'Terrain' : 'Table'}
        onChange={(source) => SOURCES[source as keyof typeof SOURCES]()}
      />
      {isPreset(reach) ? (
        <PresetChoice />
      ) : (
        <>
          <BedFields reach={reach} />
          <LawChoice reach={reach} />
        </>
      )}
      <Row>
        <ReachNumber field="duration" label="Duration" unit={SECONDS} fallback={preset?.duration} />
        <ReachNumber field="cells" label="Cells" fallback={preset?.cells ?? DEFAULT_REACH.cells} />
        {law && isWater(law) && (
          <ReachNumber field="width" label="Width" measure="length" fallback={DEFAULT_REACH.width} />
        )}
        <ReachNumber field="stretch" label="Last cell over first" optional placeholder={preset ? 'As the test' : '1'} />
      </Row>
    </ReachSection>
  );
}
