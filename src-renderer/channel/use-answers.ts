import { useEffect } from 'react';
import type { Request } from '../../src-common/api/messages.ts';
import type { Reach } from '../../src-common/channel/reach.ts';
import { call } from '../host/call.ts';
import { problemsOf } from '../shell/problems-of.ts';
import { attempt } from '../state/notify.ts';
import { useProject } from '../state/project.ts';
import { lineOf, setReach, useLab, type Answer } from './lab-state.ts';
import { reachOfPreset } from './starters.ts';

const FRAMES = 60;
const QUESTIONS = {
  study: { message: 'channel.solve' as const, quietMs: 0, asked: 0, answered: 0 },
  convergence: { message: 'channel.converge' as const, quietMs: 300, asked: 0, answered: 0 },
};

function questionFor(reach: Reach): Request<'channel.solve'> {
  const { path, document } = useProject.getState();
  return {
    reach: { frames: FRAMES, ...reach },
    ...(lineOf(reach) && path && document && { project: { path, document } }),
  };
}

/** Keeps an answer up to date with the reach, for as long as the component that shows it is there. */
export function useAnswer(kind: keyof typeof QUESTIONS): void {
  const reach = useLab((state) => state.reach);
  useEffect(() => {
    const question = QUESTIONS[kind];
    const turn = ++question.asked;
    const take = (answer: Answer<unknown>): void => {
      if (turn < question.answered) return;
      question.answered = turn;
      useLab.setState((state) => ({ [kind]: { ...state[kind], ...answer } }));
    };
    if (!reach || useLab.getState()[kind].reach === reach) return void (question.answered = turn);
    // An overtaken answer is still shown until the next comes, so that the plot follows a drag.
    const ask = (): Promise<unknown> =>
      call(question.message, questionFor(reach)).then(
        (value) => 'stale' in value || take({ reach, value, problems: [] }),
        (error) => turn === question.asked && take({ reach, problems: problemsOf(error) }),
      );
    const timer = setTimeout(() => void ask(), question.quietMs);
    return () => clearTimeout(timer);
  }, [kind, reach]);
}

export function usePresets(): void {
  useEffect(() => {
    if (useLab.getState().presets.length > 0) return;
    void attempt('The presets could not be listed', async () => {
      const presets = await call('channel.presets', {});
      useLab.setState({ presets });
      if (!useLab.getState().reach) setReach(reachOfPreset(presets.find(({ riemann }) => riemann) ?? presets[0]));
    });
  }, []);
}

// A cut is of the terrain as it stands, with its edits.
useProject.subscribe(({ document }, before) => {
  if (document === before.document) return;
  useLab.setState(({ reach }) => (reach && lineOf(reach) ? { reach: { ...reach } } : {}));
});
