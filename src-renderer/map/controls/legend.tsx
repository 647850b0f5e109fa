import type { ReactNode } from 'react';
import { useView } from '../../state/view.ts';
import { useFlood } from '../flood/follow-results.ts';
import { lookOf } from '../flood/look.ts';
import { meshKey } from '../flood/mesh-levels.ts';
import { useLayers } from '../layer-settings.ts';

export function Legend(): ReactNode {
  const shown = useFlood();
  const { layer, message } = shown;
  const { flood, mesh, scheme } = useLayers();
  const units = useView((state) => state.preferences.units);
  if (message) {
    return (
      <div className="map-card map-legend" role="status">
        {message}
      </div>
    );
  }
  const look = lookOf(shown, units, scheme);
  if (!look) return null;
  const { scale, caption } = look;
  const { title, source, notes } = caption;
  return (
    <div className="map-card map-legend" role="group" aria-label="Legend">
      <div className="map-legend-head">
        <strong>{title}</strong> <span className="map-dimmed">{source}</span>
      </div>
      {flood.visible && scale.classes ? (
        <ol className="map-classes">
          {scale.classes.map(({ name, meaning, colour }) => (
            <li key={name}>
              <i style={{ background: colour }} /> <strong>{name}</strong> <span>{meaning}</span>
            </li>
          ))}
        </ol>
      ) : flood.visible ? (
        <div className="map-ramp">
          <div style={{ background: `linear-gradient(to right, ${scale.colours.join()})` }} />
          <ol>
            {scale.labels.map((label) => (
              <li key={label}>{label}</li>
            ))}
          </ol>
        </div>
      ) : (
        <strong>The flood layer is hidden.</strong>
      )}
      {notes.map((note) => (
        <div key={note} className="map-dimmed">
          {note}
        </div>
      ))}
      {mesh.visible && layer?.water && (
        <div className="map-mesh-key">
          <span className="map-dimmed">Cells</span>
          {meshKey(layer.water, units).map(({ colour, label }) => (
            <span key={label}>
              <i style={{ borderColor: colour }} /> {label}
            </span>
          ))}
        </div>
      )}
    </div>
  );
}
