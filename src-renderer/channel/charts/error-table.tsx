import { Checkbox, Stack, Table } from '@mantine/core';
import type { ReactNode } from 'react';
import { firstQuantityOf, headingOf, unitOf } from '../../../src-common/channel/quantities.ts';
import type { ChannelRun } from '../../../src-common/channel/run.ts';
import type { ChannelStudy } from '../../../src-common/channel/study.ts';
import { Hint } from '../../editor/fields/layout.tsx';
import { useUnits } from '../../shell/preferences.ts';
import { isPreset, setReachFields, useLab } from '../lab-state.ts';
import { SchemeName } from './scheme-name.tsx';

export const REFERENCES = { exact: 'the exact solution', 'fine-grid': 'a fine grid' };
const NORMS = { l1: 'Mean error', l2: 'RMS error', max: 'Largest error' };

export const scientific = (value?: number): string =>
  value === undefined ? '–' : value ? value.toExponential(2) : '0';

/** As a share of the largest term. A quantity whose terms all but vanish, such as a sine wave, has none. */
function imbalanceOf({ account: { initial, inflow, rain, final }, failure }: ChannelRun): number | undefined {
  const largest = Math.max(...[initial, inflow, rain, final].map(Math.abs));
  return failure || largest < 1e-9 ? undefined : Math.abs(final - initial - inflow - rain) / largest;
}

export function ErrorTable({ study }: { study: ChannelStudy }): ReactNode {
  const system = useUnits();
  const reach = useLab((state) => state.reach)!;
  const { law, results, reference } = study;
  const quantity = firstQuantityOf(law);
  const norms = reference ? (Object.keys(NORMS) as (keyof typeof NORMS)[]) : [];
  return (
    <Stack gap={8} className="channel-scroll" tabIndex={0}>
      <Table className="channel-table" aria-label="Errors" verticalSpacing={4}>
        <Table.Thead>
          <Table.Tr>
            {['Scheme', ...norms.map((norm) => NORMS[norm]), 'Imbalance', 'Steps', 'Cell steps'].map((heading) => (
              <Table.Th key={heading}>{heading}</Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {results.map(({ label, run, errors }, index) => (
            <Table.Tr key={label}>
              <Table.Th scope="row">
                <SchemeName index={index} label={label} />
              </Table.Th>
              {norms.map((norm) => (
                <Table.Td key={norm}>
                  {run.failure ? 'Failed' : scientific(errors && errors[0][norm] / unitOf(quantity, system).size)}
                </Table.Td>
              ))}
              <Table.Td>{scientific(imbalanceOf(run))}</Table.Td>
              <Table.Td>{run.steps.toLocaleString('en')}</Table.Td>
              <Table.Td>{run.cellSteps.toLocaleString('en')}</Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
      <Hint>
        {reference && `${headingOf(quantity, system)} at the end, against ${REFERENCES[reference.kind]}. `}
        The imbalance is the share that was made or lost.
      </Hint>
      {!isPreset(reach) && (
        <Checkbox
          label="Measure errors against a fine grid, which takes longer"
          checked={reach.reference ?? false}
          onChange={() => setReachFields({ reference: !reach.reference || undefined })}
        />
      )}
    </Stack>
  );
}
