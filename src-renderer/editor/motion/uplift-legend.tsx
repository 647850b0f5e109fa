import type { ReactNode } from 'react';
import { UNITS } from '../../../src-common/units.ts';
import { useProject } from '../../state/project.ts';
import { useResults } from '../../state/results.ts';
import { useView } from '../../state/view.ts';
import { useEditor } from '../selection.ts';
import { shownMotions, upliftScale } from './shown-uplift.ts';

export function UpliftLegend(): ReactNode {
  useProject((state) => state.checked);
  useResults((state) => state.shown);
  useEditor((state) => state.selected);
  const { units } = useView().preferences;
  const views = shownMotions();
  if (views.length === 0) return null;
  const { steps, up, down } = upliftScale(views, units);
  const labels = ['', ...steps.map((step) => `−${step}`).reverse(), ...steps.map(String), ''];
  const bands = [...down.toReversed(), 'transparent', ...up];
  const share = (edge: number): string => `${(100 * edge) / bands.length}%`;
  const stops = bands.map((colour, band) => `${colour} ${share(band)} ${share(band + 1)}`);
  const [{ magnitude }] = views;
  return (
    <div className="map-card map-legend" role="group" aria-label="Uplift">
      <div className="map-legend-head">
        <strong>Lasting uplift ({UNITS.length[units].symbol})</strong>{' '}
        <span className="map-dimmed">
          {views.length === 1 && magnitude !== undefined && `Magnitude ${magnitude.toFixed(1)}`}
        </span>
      </div>
      <div className="map-ramp">
        <div style={{ background: `linear-gradient(to right, ${stops.join()})` }} />
        <ol>
          {labels.map((label, index) => (
            <li key={index}>{label}</li>
          ))}
        </ol>
      </div>
    </div>
  );
}
