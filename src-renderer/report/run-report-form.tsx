import { Alert, Checkbox, NativeSelect } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { hasResults } from '../../src-common/api/ensemble-messages.ts';
import { MOST_SCENARIOS } from '../../src-common/api/report-messages.ts';
import type { RunView } from '../../src-common/api/views.ts';
import { useEnsembles } from '../ensemble/ensemble-state.ts';
import { useProject } from '../state/project.ts';
import { useResults } from '../state/results.ts';
import { latestRuns } from './latest-runs.ts';
import { ReportForm } from './report-form.tsx';

export function RunReportForm({ run, onClose }: { run: RunView; onClose(): void }): ReactNode {
  const document = useProject((state) => state.document);
  const runs = useResults((state) => state.runs);
  const latest = latestRuns(runs, document?.scenarios?.map(({ name }) => name) ?? [], run).slice(0, MOST_SCENARIOS);
  const [wantsAll, setWantsAll] = useState(latest.includes(run));
  const hasAll = wantsAll && latest.length > 1;
  const ensembles = useEnsembles((state) => state.ensembles).filter(hasResults);
  const [ensemble, setEnsemble] = useState(ensembles.find(({ scenario }) => scenario === run.scenario)?.folder);
  return (
    <ReportForm
      subject={{ folders: (hasAll ? latest : [run]).map(({ folder }) => folder), ensemble }}
      name={hasAll ? 'scenarios' : `run-${run.number}`}
      holds="the findings, inputs, hydrographs, tables, checks and map sheets"
      onClose={onClose}
    >
      {latest.length > 1 && (
        <Checkbox
          label="Report all scenarios"
          description={latest.map(({ scenario, number }) => `${scenario} (run ${number})`).join(', ')}
          checked={wantsAll}
          onChange={(event) => setWantsAll(event.currentTarget.checked)}
        />
      )}
      {ensembles.length > 0 && (
        <NativeSelect
          label="Section on uncertainty"
          data={[
            { value: '', label: 'None' },
            ...ensembles.map(({ folder, number, finished, scenario }) => ({
              value: folder,
              label: [`Ensemble ${number}`, `${finished} members`, scenario].filter(Boolean).join(' · '),
            })),
          ]}
          value={ensemble ?? ''}
          onChange={(event) => setEnsemble(event.currentTarget.value || undefined)}
        />
      )}
      {!hasAll && run.status !== 'finished' && (
        <Alert color="yellow">This run did not finish, so the report will be marked as partial.</Alert>
      )}
    </ReportForm>
  );
}
