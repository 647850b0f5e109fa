import { create } from 'zustand';
import { INDEX_PAGE, MANUAL_FILE, splitLink, type Manual } from '../../src-common/manual.ts';
import { messageOf } from '../../src-common/message-of.ts';

export interface Place {
  page: string;
  anchor: string;
  /** The words of the search that led here. */
  terms?: string[];
}

interface ManualState {
  isOpen: boolean;
  /** Fetched when it is first opened. */
  manual?: Manual;
  failure?: string;
  place: Place;
  back: Place[];
  forward: Place[];
}

export const useManual = create<ManualState>(() => ({
  isOpen: false,
  place: splitLink(INDEX_PAGE),
  back: [],
  forward: [],
}));

/** How far down the reader was at each visit, px. */
export const scrolled = new WeakMap<Place, number>();

export async function loadManual(): Promise<void> {
  useManual.setState({ failure: undefined });
  try {
    const response = await fetch(MANUAL_FILE);
    if (!response.ok) throw new Error(`${MANUAL_FILE} is missing. Build or install Freshet again.`);
    useManual.setState({ manual: (await response.json()) as Manual });
  } catch (error) {
    useManual.setState({ failure: messageOf(error) });
  }
}

export function follow(link: string, terms?: string[]): void {
  useManual.setState(({ place, back }) => ({
    place: { ...splitLink(link), terms },
    back: [...back, place],
    forward: [],
  }));
}

export function retrace(way: 'back' | 'forward'): void {
  const state = useManual.getState();
  const other = way === 'back' ? 'forward' : 'back';
  const place = state[way].at(-1);
  if (place) useManual.setState({ place, [way]: state[way].slice(0, -1), [other]: [...state[other], state.place] });
}

/** At a link as docs/ writes it, such as `dams.md#the-breach`; or else where the reader left off. */
export function openManual(link?: string): void {
  const { manual, place } = useManual.getState();
  if (link && link !== place.page) follow(link);
  useManual.setState({ isOpen: true });
  if (!manual) void loadManual();
}

export const closeManual = (): void => useManual.setState({ isOpen: false });
