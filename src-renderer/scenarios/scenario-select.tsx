import { NativeSelect } from '@mantine/core';
import type { ReactNode } from 'react';
import { useProject } from '../state/project.ts';
import { chosenScenario, useScenarioChoice } from './scenario-choice.ts';

export function ScenarioSelect(): ReactNode {
  const document = useProject((state) => state.document);
  const { name } = useScenarioChoice();
  const names = new Set(document?.scenarios?.map((scenario) => scenario.name).filter(Boolean));
  if (names.size === 0) return null;
  return (
    <NativeSelect
      aria-label="Scenario"
      title="Scenario"
      w={150}
      miw={70}
      styles={{ input: { textOverflow: 'ellipsis' } }}
      data={[{ value: '', label: 'No scenario' }, ...names]}
      value={chosenScenario(document, name) ?? ''}
      onChange={(event) => useScenarioChoice.setState({ name: event.currentTarget.value || undefined })}
    />
  );
}
