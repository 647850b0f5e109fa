import { Button } from '@mantine/core';
import type { ReactElement } from 'react';
import {
  BREACH_METHOD_NAMES,
  estimateBreaches,
  usableShape,
  XU_ZHANG_CAUTION,
  type BreachEstimate,
  type BreachInputs,
} from '../../../src-common/breach-regressions.ts';
import { formatMeasure } from '../../../src-common/units.ts';
import { useView } from '../../state/view.ts';
import { TroubleIcon } from '../fields/layout.tsx';
import { BreachDrawing } from './breach-drawing.tsx';
import type { GrowingBreach } from './new-breach.ts';

export type BreachSize = Pick<GrowingBreach, 'method' | 'bottomWidth' | 'sideSlope' | 'formationTime'>;

interface EstimateTableProps {
  inputs: BreachInputs;
  /** Along the crest, m. */
  damLength: number;
  onUse(size: BreachSize): void;
}

const hours = (seconds: number): string => `${(seconds / 3600).toFixed(2)} h`;
const rounded = (value: number): number => Number(value.toPrecision(4));

export function EstimateTable({ inputs, damLength, onUse }: EstimateTableProps): ReactElement {
  const units = useView((state) => state.preferences.units);
  const length = (value: number): string => formatMeasure(value, 'length', units, 1);
  const rows = estimateBreaches(inputs, units).map((estimate) => {
    const shape = usableShape(estimate, inputs.breachHeight);
    return { estimate, shape, topWidth: shape ? shape.bottomWidth + 2 * shape.sideSlope * inputs.breachHeight : 0 };
  });
  const widest = Math.max(...rows.map(({ topWidth }) => topWidth));

  const warningsOf = ({ estimate, shape, topWidth }: (typeof rows)[number]): string[] => [
    ...estimate.warnings,
    ...(shape && shape.bottomWidth !== estimate.bottomWidth
      ? [`Using it gives the ${shape.sideSlope ? 'triangle' : 'rectangle'} of the same area.`]
      : []),
    ...(topWidth > damLength ? [`Its top, ${length(topWidth)}, is wider than the dam, ${length(damLength)}.`] : []),
    ...(estimate.method === 'xu-zhang' ? [XU_ZHANG_CAUTION] : []),
  ];
  const use = ({ method, formationTime }: BreachEstimate, shape: { bottomWidth: number; sideSlope: number }): void =>
    onUse({
      method,
      bottomWidth: rounded(shape.bottomWidth),
      sideSlope: rounded(shape.sideSlope),
      formationTime: rounded(formationTime),
    });

  return (
    <table className="editor-estimates" aria-label="Breach estimates">
      <thead>
        <tr>
          {['Method', 'Shape', 'Bottom width', 'Side slope (H:V)', 'Formation time'].map((title) => (
            <th key={title} scope="col">
              {title}
            </th>
          ))}
          <td />
        </tr>
      </thead>
      {rows.map((row) => {
        const { estimate, shape, topWidth } = row;
        const name = BREACH_METHOD_NAMES[estimate.method];
        return (
          <tbody key={name}>
            <tr>
              <th scope="row">{name}</th>
              <td>{shape && <BreachDrawing bottomWidth={shape.bottomWidth} {...{ topWidth, widest }} />}</td>
              <td>{length(estimate.bottomWidth)}</td>
              <td>{estimate.sideSlope.toFixed(2)}</td>
              <td>
                {hours(estimate.formationTime)}
                {estimate.formationTimeFromWidth !== undefined && (
                  <div className="editor-summary">or {hours(estimate.formationTimeFromWidth)}, from the width</div>
                )}
              </td>
              <td>
                <Button
                  size="xs"
                  variant="default"
                  aria-label={`Use ${name}`}
                  disabled={!shape}
                  onClick={() => use(estimate, shape!)}
                >
                  Use
                </Button>
              </td>
            </tr>
            {warningsOf(row).map((warning) => (
              <tr key={warning}>
                <td colSpan={6} className="editor-estimate-warning">
                  <TroubleIcon trouble="warning" /> {warning}
                </td>
              </tr>
            ))}
          </tbody>
        );
      })}
    </table>
  );
}
