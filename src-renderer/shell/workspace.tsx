import { Loader, Tabs } from '@mantine/core';
import type { ReactNode } from 'react';
import { DrawingTools } from '../editor/drawing-tools.tsx';
import { ModelPanel } from '../editor/model-panel.tsx';
import { EnsembleDock } from '../ensemble/ensemble-dock.tsx';
import { EnsemblePanel } from '../ensemble/ensemble-panel.tsx';
import { isRunning, useEnsembles, useIsOnStage } from '../ensemble/ensemble-state.ts';
import { MapView } from '../map/map-view.tsx';
import { Dock } from '../results/dock.tsx';
import { ResultsPanel } from '../results/results-panel.tsx';
import { Timeline } from '../results/timeline.tsx';
import { useView } from '../state/view.ts';
import { ErrorBoundary } from './error-boundary.tsx';
import { Header } from './header.tsx';

function SidePanel(): ReactNode {
  const panel = useView((state) => state.panel);
  const isSolving = useEnsembles((state) => state.ensembles.some(isRunning));
  return (
    <Tabs
      className="shell-side-tabs"
      value={panel}
      keepMountedMode="display-none"
      onChange={(value) => useView.setState({ panel: value as typeof panel })}
    >
      <Tabs.List grow>
        <Tabs.Tab value="model">Model</Tabs.Tab>
        <Tabs.Tab value="results">Results</Tabs.Tab>
        <Tabs.Tab value="ensemble" rightSection={isSolving && <Loader size={10} aria-hidden />}>
          Ensemble
        </Tabs.Tab>
      </Tabs.List>
      <Tabs.Panel value="model" className="shell-side-panel">
        <ErrorBoundary part="The model">
          <ModelPanel />
        </ErrorBoundary>
      </Tabs.Panel>
      <Tabs.Panel value="results" className="shell-side-panel">
        <ErrorBoundary part="The results">
          <ResultsPanel />
        </ErrorBoundary>
      </Tabs.Panel>
      <Tabs.Panel value="ensemble" className="shell-side-panel">
        <ErrorBoundary part="The ensemble">
          <EnsemblePanel />
        </ErrorBoundary>
      </Tabs.Panel>
    </Tabs>
  );
}

export function Workspace(): ReactNode {
  const showsEnsemble = useIsOnStage();
  return (
    <div className="shell">
      <Header />
      <aside className="shell-side" aria-label="Model and results">
        <SidePanel />
      </aside>
      <main className="shell-stage">
        <div className="shell-map">
          <ErrorBoundary part="The map">
            <MapView />
            <DrawingTools />
          </ErrorBoundary>
        </div>
        <div hidden={showsEnsemble}>
          <ErrorBoundary part="The timeline">
            <Timeline />
          </ErrorBoundary>
          <ErrorBoundary part="The charts">
            <Dock />
          </ErrorBoundary>
        </div>
        <ErrorBoundary part="The ensemble’s charts">{showsEnsemble && <EnsembleDock />}</ErrorBoundary>
      </main>
    </div>
  );
}
