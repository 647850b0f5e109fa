import { Button, Modal } from '@mantine/core';
import { useEffect, useState, type ReactNode } from 'react';
import { deselect, useEditor } from '../editor/selection.ts';
import { useProject } from '../state/project.ts';
import { ScenarioForm } from './scenario-form.tsx';
import { ScenarioList } from './scenario-list.tsx';
import { UsualThreeForm } from './usual-three-form.tsx';

const TITLES = { list: 'Scenarios', guide: 'The usual three scenarios' };

export function ScenariosButton(): ReactNode {
  const document = useProject((state) => state.document);
  /** A number is the position of the scenario that is being edited. */
  const [page, setPage] = useState<keyof typeof TITLES | number>();
  const close = (): void => setPage(undefined);
  const showList = (): void => setPage('list');
  useEffect(
    () =>
      useEditor.subscribe(({ wanted }) => {
        const [isScenarios, index] = /^scenarios\b(?:\[(\d+)\])?/.exec(wanted?.field ?? '') ?? [];
        if (!isScenarios) return;
        // A scenario is not a feature of the map, where Delete would remove it unseen.
        deselect();
        setPage(index === undefined ? 'list' : Number(index));
      }),
    [],
  );
  return (
    <>
      <Button variant="default" flex="none" onClick={showList}>
        Scenarios
      </Button>
      <Modal
        opened={page !== undefined}
        size={680}
        transitionProps={{ duration: 0 }}
        title={typeof page === 'number' ? 'Scenario' : TITLES[page ?? 'list']}
        closeOnClickOutside={page === 'list'}
        onClose={page === 'list' ? close : showList}
      >
        {document && page === 'list' && (
          <ScenarioList document={document} onEdit={setPage} onGuide={() => setPage('guide')} onRun={close} />
        )}
        {document && page === 'guide' && <UsualThreeForm document={document} onDone={showList} />}
        {document && typeof page === 'number' && <ScenarioForm document={document} index={page} onDone={showList} />}
      </Modal>
    </>
  );
}
