import type { Preferences } from '../../src-common/api/views.ts';
import type { UnitSystem } from '../../src-common/units.ts';
import { call } from '../host/call.ts';
import { attempt } from '../state/notify.ts';
import { useView } from '../state/view.ts';

export function setPreferences(change: Partial<Preferences>): void {
  useView.setState(({ preferences }) => ({ preferences: { ...preferences, ...change } }));
  void attempt('The setting could not be kept for next time', () => call('app.setPreferences', change));
}

export const useUnits = (): UnitSystem => useView((state) => state.preferences.units);
