import { Button, Group, SimpleGrid, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { ReportButton } from '../report/report-button.tsx';
import { RunHistory } from '../run/run-history.tsx';
import { STATUS_WORDS } from '../run/run-words.ts';
import { StudyTools } from '../scenarios/study-tools.tsx';
import { shownRun, useResults } from '../state/results.ts';
import { PanelSection } from '../ui/panel-section.tsx';
import { VideoButton } from '../video/video-button.tsx';
import { ConsequencesSummary } from './consequences.tsx';
import { exportFlows, exportGauges, exportGeoTiff, exportImage } from './exports.ts';
import { GisExports } from './gis-exports.tsx';
import { LayerChoice } from './layer-choice.tsx';
import { useRunData } from './run-data.ts';
import { RunSummary } from './run-summary.tsx';

export function ResultsPanel(): ReactNode {
  const run = useResults(shownRun);
  const hasRuns = useResults((state) => state.runs.length > 0);
  const hasGauges = useRunData((state) => Boolean(state.gauges?.length));
  const hasFlows = useRunData((state) => Boolean(state.flows?.length));
  const consequences = useRunData((state) => state.consequences);
  const exports = [
    { label: 'Map PNG', action: exportImage, isReady: true },
    { label: 'Layer GeoTIFF', action: exportGeoTiff, isReady: Boolean(run?.frameTimes.length) },
    { label: 'Gauges CSV', action: exportGauges, isReady: hasGauges },
    { label: 'Flows CSV', action: exportFlows, isReady: hasFlows },
  ];
  return (
    <>
      {run ? (
        <>
          <PanelSection title="On the map">
            <LayerChoice run={run} />
          </PanelSection>
          <PanelSection title={`Run ${run.number} · ${STATUS_WORDS[run.status]}`}>
            <RunSummary run={run} />
          </PanelSection>
          {consequences && (
            <PanelSection title="Consequences">
              <ConsequencesSummary run={run} found={consequences} />
            </PanelSection>
          )}
          <PanelSection title="Study">
            <StudyTools run={run} />
          </PanelSection>
          <PanelSection title="Export">
            <Group gap={6} mb={6} grow wrap="nowrap">
              <ReportButton run={run} />
              <VideoButton run={run} />
            </Group>
            <SimpleGrid cols={2} spacing={6}>
              {exports.map(({ label, action, isReady }) => (
                <Button key={label} variant="default" px={6} disabled={!isReady} onClick={() => void action()}>
                  {label}
                </Button>
              ))}
              <GisExports run={run} />
            </SimpleGrid>
          </PanelSection>
        </>
      ) : (
        <Text size="sm" c="dimmed" p="md">
          There are no results yet. Give the model some water, such as a dam with a reservoir, and press Run.
        </Text>
      )}
      {hasRuns && (
        <PanelSection title="History">
          <RunHistory />
        </PanelSection>
      )}
    </>
  );
}
