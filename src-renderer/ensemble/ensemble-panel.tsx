import { Button, NativeSelect, SimpleGrid } from '@mantine/core';
import type { ReactNode } from 'react';
import type { EnsembleTable, EnsembleView } from '../../src-common/api/ensemble-messages.ts';
import { ENSEMBLE_MAPS, type EnsembleMap, type EnsembleSummary } from '../../src-common/ensemble.ts';
import { MAP_WORDS } from '../../src-common/ensemble-words.ts';
import { EnsembleReportButton } from '../report/report-button.tsx';
import { PanelSection } from '../ui/panel-section.tsx';
import { exportEnsembleGeoTiff, exportEnsembleImage, exportEnsembleTable } from './ensemble-actions.ts';
import { EnsembleHistory, ENSEMBLE_STATUS_WORDS } from './ensemble-history.tsx';
import { isRunning, shownEnsemble, useEnsembles } from './ensemble-state.ts';
import { EnsembleStatus } from './ensemble-status.tsx';
import { NewEnsemble } from './new-ensemble.tsx';

const MAP_CHOICES = (Object.keys(ENSEMBLE_MAPS) as EnsembleMap[]).map((value) => ({
  value,
  label: MAP_WORDS[value].title,
}));

function Exports({ ensemble, summary }: { ensemble: EnsembleView; summary: EnsembleSummary }): ReactNode {
  const table = (name: EnsembleTable) => () => exportEnsembleTable(name);
  const exports = [
    { label: 'Map PNG', action: exportEnsembleImage },
    { label: 'Layer GeoTIFF', action: exportEnsembleGeoTiff },
    { label: 'Members CSV', action: table('members') },
    { label: 'Ranking CSV', action: table('ranking') },
    ...(summary.gauges.length > 0 ? [{ label: 'Gauge fans CSV', action: table('gaugeFans') }] : []),
    ...(summary.dams.length > 0 ? [{ label: 'Dam fans CSV', action: table('damFans') }] : []),
  ];
  return (
    <SimpleGrid cols={2} spacing={6}>
      <EnsembleReportButton ensemble={ensemble} />
      {exports.map(({ label, action }) => (
        <Button key={label} variant="default" px={6} onClick={() => void action()}>
          {label}
        </Button>
      ))}
    </SimpleGrid>
  );
}

export function EnsemblePanel(): ReactNode {
  const state = useEnsembles();
  const [ensemble, { ensembles, records, map }] = [shownEnsemble(state), state];
  return (
    <>
      {records && (
        <PanelSection title="On the map">
          <NativeSelect
            aria-label="Ensemble map"
            data={MAP_CHOICES}
            value={map}
            onChange={(event) => useEnsembles.setState({ map: event.currentTarget.value as EnsembleMap })}
          />
        </PanelSection>
      )}
      {ensemble && (
        <PanelSection title={`Ensemble ${ensemble.number} · ${ENSEMBLE_STATUS_WORDS[ensemble.status]}`}>
          <EnsembleStatus ensemble={ensemble} />
        </PanelSection>
      )}
      {ensemble && records && (
        <PanelSection title="Export the ensemble">
          <Exports ensemble={ensemble} summary={records.summary} />
        </PanelSection>
      )}
      <PanelSection title="New ensemble">
        <NewEnsemble isBusy={ensembles.some(isRunning)} />
      </PanelSection>
      {ensembles.length > 0 && (
        <PanelSection title="All ensembles">
          <EnsembleHistory />
        </PanelSection>
      )}
    </>
  );
}
