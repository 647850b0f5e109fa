import type { ReactNode } from 'react';
import { DrawingTools } from '../editor/drawing-tools.tsx';
import { ModelPanel } from '../editor/model-panel.tsx';
import { MapView } from '../map/map-view.tsx';

export function Workspace(): ReactNode {
  return (
    <div className="shell">
      <header className="shell-header" />
      <aside className="shell-side shell-side-panel">
        <ModelPanel />
      </aside>
      <main className="shell-stage">
        <div className="shell-map">
          <MapView />
          <DrawingTools />
        </div>
      </main>
    </div>
  );
}
