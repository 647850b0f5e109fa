import { Button, Group, Modal, Tabs, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import type { RunView } from '../../src-common/api/views.ts';
import { totalOf } from '../../src-common/consequence-tables.ts';
import type { Consequences } from '../../src-common/consequences.ts';
import { AUSTRALIAN_CLASSES } from '../../src-common/hazard-classes.ts';
import { DEFAULT_HAZARD } from '../../src-common/structures.ts';
import { formatMeasure, UNITS } from '../../src-common/units.ts';
import { formatTime } from '../run/run-words.ts';
import { useUnits } from '../shell/preferences.ts';
import { CountsTable, PlacesTable } from './consequence-grids.tsx';
import { formatArea, formatCount } from './consequence-words.ts';
import { exportConsequences } from './exports.ts';
import { useRunData } from './run-data.ts';

const TABS = { people: 'People', buildings: 'Buildings', area: 'Land', roads: 'Roads', facilities: 'Facilities' };
type Tab = keyof typeof TABS;

export function ConsequencesDialog(props: { run: RunView; found: Consequences; onClose(): void }): ReactNode {
  const { run, found, onClose } = props;
  const units = useUnits();
  const timeZero = useRunData((state) => state.study?.timeZero ?? 0);
  const tabs = (Object.keys(TABS) as Tab[]).filter((key) => found[key]);
  const [tab, setTab] = useState(tabs[0]);
  const { arrivalBands, arrivalRise = DEFAULT_HAZARD.arrivalRise, roads = [], facilities = [] } = found;
  const length = (metres: number, decimals = 2): string => formatMeasure(metres, 'length', units, decimals);
  const when = (time: number): string => formatTime(time, run.duration);
  const rise = length(arrivalRise);
  const since = timeZero ? `the first breach, at ${when(timeZero)}` : 'the start of the run';
  const clock = `Times count from ${since}, and nothing later than ${when(run.time - timeZero)} was simulated.`;
  const arrival = `The flood has arrived once the water has risen by ${rise}. ${clock}`;
  const notes: Record<Tab, string> = {
    people: `These are the people who live where the water goes, not an estimate of lives lost. ${arrival}`,
    buildings: `Each building counts once, by the worst and the earliest water at its walls. ${arrival}`,
    area: `In ${UNITS.area[units].symbol}, without what was under water at the start. ${arrival}`,
    roads:
      `A road is cut once the water on it has risen by ${rise}; fast water is unsafe sooner. ${clock} ` +
      'At a crossing, a high deck may stay open for longer.',
    facilities: arrival,
  };
  const land = totalOf(found.area);
  const areaNumber = (area: number): string => formatArea(area, land, units).split(' ')[0];
  const byArrival = facilities.toSorted(
    (one, other) =>
      Number(!one.flooded) - Number(!other.flooded) ||
      (one.flooded?.arrival ?? Number.MAX_VALUE) - (other.flooded?.arrival ?? Number.MAX_VALUE),
  );

  function content(): ReactNode {
    if (tab === 'roads') {
      const rows = roads.map((road) => [
        road.name + (road.crossing ? ' (at a crossing)' : ''),
        when(road.time),
        length(road.length, 0),
        length(road.maxDepth),
      ]);
      if (rows.length === 0) return <Text size="sm">No road is cut.</Text>;
      return <PlacesTable headings={['Road', 'Cut at', 'Length cut', 'Greatest depth']} rows={rows} />;
    }
    if (tab === 'facilities') {
      const rows = byArrival.map(({ name, flooded }) => [
        name,
        flooded ? (flooded.arrival === undefined ? 'Smaller rise' : when(flooded.arrival)) : 'Dry',
        flooded ? AUSTRALIAN_CLASSES[flooded.hazardClass - 1].name : '–',
        flooded ? length(flooded.depth) : '–',
      ]);
      return <PlacesTable headings={['Facility', 'Arrival', 'Hazard', 'Greatest depth']} rows={rows} />;
    }
    return <CountsTable counts={found[tab]!} bands={arrivalBands} format={tab === 'area' ? areaNumber : formatCount} />;
  }

  return (
    <Modal opened size={900} title={`Consequences of run ${run.number}`} onClose={onClose}>
      <Tabs value={tab} onChange={(value) => setTab(value as Tab)}>
        <Tabs.List mb="sm">
          {tabs.map((key) => (
            <Tabs.Tab key={key} value={key}>
              {TABS[key]}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        <Tabs.Panel value={tab}>{content()}</Tabs.Panel>
      </Tabs>
      <Group mt="sm" wrap="nowrap" align="flex-end" justify="space-between">
        <Text size="xs" c="dimmed">
          {run.status === 'finished' ? '' : 'The run ended early, and the flood may go further. '}
          {notes[tab]}
        </Text>
        <Button
          variant="default"
          flex="none"
          onClick={() => void exportConsequences(found, tab === 'roads' || tab === 'facilities' ? tab : 'totals')}
        >
          Export CSV
        </Button>
      </Group>
    </Modal>
  );
}
