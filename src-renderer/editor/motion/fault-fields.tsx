import type { ReactElement } from 'react';
import { USUAL_FAULT } from '../../../src-common/project/ground.ts';
import { FOOT } from '../../../src-common/units.ts';
import { useView } from '../../state/view.ts';
import { useField } from '../document.ts';
import { DEGREES } from '../fields/angle-unit.ts';
import { PointField, ShapeField } from '../fields/coordinates.tsx';
import { ChoiceField, NumberField } from '../fields/inputs.tsx';
import { Fold, Hint, Row } from '../fields/layout.tsx';
import { ReverseButton } from '../structures/reverse-button.tsx';
import { POSITION_WORDS, RuptureFields, ruptureFieldsOf } from './rupture-fields.tsx';

const LONG = { si: { symbol: 'km', size: 1000 }, us: { symbol: 'mi', size: 5280 * FOOT } };
const MODELS = { okada: 'Okada’s lasting uplift', elastic: 'Elastic, with seismic waves' };

export function FaultFields({ entry }: { entry: string }): ReactElement {
  const long = LONG[useView((state) => state.preferences.units)];
  const hasPoint = useField(`${entry}.at`) !== undefined;
  const isElastic = useField(`${entry}.model`) === 'elastic';
  return (
    <>
      <Row>
        <NumberField field={`${entry}.slip`} label="Slip" measure="length" />
        <NumberField field={`${entry}.rake`} label="Rake" unit={DEGREES} fallback={USUAL_FAULT.rake} />
        <NumberField field={`${entry}.depth`} label={hasPoint ? 'Depth' : 'Depth of the top'} unit={long} />
        <NumberField field={`${entry}.dip`} label="Dip" unit={DEGREES} />
        <NumberField field={`${entry}.width`} label="Width down the dip" unit={long} />
        <NumberField
          field={`${entry}.ruptureSpeed`}
          label="Rupture speed"
          measure="speed"
          optional
          placeholder="At once"
        />
      </Row>
      <Hint>A rake of 90° is a thrust, −90° a normal fault, and 0° left-lateral.</Hint>
      {hasPoint ? (
        <>
          <Row>
            <NumberField field={`${entry}.strike`} label="Strike" unit={DEGREES} />
            <NumberField field={`${entry}.length`} label="Length" unit={long} />
          </Row>
          <ChoiceField
            field={`${entry}.position`}
            label="Place and depth are of"
            choices={POSITION_WORDS}
            fallback="top-centre"
          />
          <PointField field={`${entry}.at`} />
        </>
      ) : (
        <ReverseButton entry={entry} hint="It dips to the side of the dashed outline." />
      )}
      <ChoiceField field={`${entry}.model`} label="Model" choices={MODELS} fallback="okada" />
      {isElastic && <Hint>The waves are worked out when a run starts. The map shows the uplift that they leave.</Hint>}
      <Fold title="Timing and rock" fields={[...ruptureFieldsOf(entry), `${entry}.density`]}>
        <RuptureFields entry={entry} />
        {isElastic && (
          <NumberField
            field={`${entry}.density`}
            label="Density"
            unit={{ symbol: 'kg/m³', size: 1 }}
            fallback={USUAL_FAULT.density}
          />
        )}
      </Fold>
      {!hasPoint && <ShapeField field={`${entry}.line`} form="line" />}
    </>
  );
}
