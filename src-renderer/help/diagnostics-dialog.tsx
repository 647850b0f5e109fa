import { Button, Group, Loader, Modal, Table, Text } from '@mantine/core';
import { useClipboard } from '@mantine/hooks';
import { IconCheck, IconCopy } from '@tabler/icons-react';
import { useEffect, useState, type ReactNode } from 'react';
import { factsInText, factsOf, type Fact } from '../../src-common/diagnostics.ts';
import { call } from '../host/call.ts';
import { closeDialog } from '../shell/session.ts';
import { windowFacts } from './window-facts.ts';

interface Findings {
  facts: Fact[];
  hasVerdict?: boolean;
}

/** If the services do not answer, that is the finding, and the window's own facts are still worth having. */
async function examine(forgetGpu = false): Promise<Findings> {
  try {
    const diagnostics = await call('help.diagnostics', { forgetGpu });
    const { plain, extras } = diagnostics.gpu;
    return { facts: [...factsOf(diagnostics), ...windowFacts()], hasVerdict: Boolean(plain ?? extras) };
  } catch (error) {
    return { facts: [['No answer', (error as Error).message], ...windowFacts()] };
  }
}

function FactTable({ facts }: Findings): ReactNode {
  return (
    <Table fz="xs" verticalSpacing={3} horizontalSpacing={0}>
      <Table.Tbody>
        {facts
          .filter(([, value]) => value)
          .map(([label, value]) => (
            <Table.Tr key={label}>
              <Table.Th scope="row" w={110} fw={600} style={{ verticalAlign: 'top' }}>
                {label}
              </Table.Th>
              <Table.Td style={{ overflowWrap: 'anywhere' }}>{value}</Table.Td>
            </Table.Tr>
          ))}
      </Table.Tbody>
    </Table>
  );
}

export function DiagnosticsDialog(): ReactNode {
  const [findings, setFindings] = useState<Findings>();
  const { copy, copied, error } = useClipboard();
  useEffect(() => void examine().then(setFindings), []);
  return (
    <Modal opened title="Diagnostics" size={720} onClose={closeDialog}>
      <Group mb="sm" wrap="nowrap">
        <Text size="sm" flex={1}>
          Paste this into a bug report. It holds no tokens and none of your data.
        </Text>
        <Button
          disabled={!findings}
          leftSection={copied ? <IconCheck size={14} aria-hidden /> : <IconCopy size={14} aria-hidden />}
          onClick={() => copy(factsInText(findings!.facts))}
        >
          {copied ? 'Copied' : 'Copy'}
        </Button>
      </Group>
      {error && (
        <Text size="xs" c="var(--mantine-color-error)" role="alert" mb="xs">
          The browser refused to copy. Select the text instead.
        </Text>
      )}
      {findings ? (
        <FactTable {...findings} />
      ) : (
        <Loader size="sm" role="status" aria-label="Looking at this computer" />
      )}
      {findings?.hasVerdict && (
        <Button variant="default" mt="sm" onClick={() => void examine(true).then(setFindings)}>
          Check the GPU again at the next run
        </Button>
      )}
    </Modal>
  );
}
