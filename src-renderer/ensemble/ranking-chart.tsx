import { Group, NativeSelect, Stack, Text } from '@mantine/core';
import { useState, type CSSProperties, type ReactNode } from 'react';
import type { Effect, EnsembleSummary } from '../../src-common/ensemble.ts';
import { atPercent, OUTCOME_MEASURES, rankingDoubt } from '../../src-common/ensemble-words.ts';
import { formatMeasure } from '../../src-common/units.ts';
import { formatArea } from '../results/consequence-words.ts';
import { Figures } from '../results/figures.tsx';
import { formatTime } from '../run/run-words.ts';
import { useUnits } from '../shell/preferences.ts';
import './charts.css';

/** Between two values on an axis from −1 to 1. */
function span(...ends: number[]): CSSProperties {
  const [from, to] = ends.map((end) => 50 + 50 * Math.max(-1, Math.min(1, end))).sort((one, other) => one - other);
  return { left: `${from}%`, width: `${to - from}%` };
}

function Bar({ label, effect: { coefficient, margin, isClear } }: { label: string; effect: Effect }): ReactNode {
  return (
    <tr>
      <th scope="row" title={label}>
        {label}
      </th>
      <td className="ranking-track">
        <div className="ranking-bar" data-sign={isClear ? Math.sign(coefficient) : 0} style={span(0, coefficient)} />
        <div className="ranking-interval" style={span(coefficient - margin, coefficient + margin)} />
      </td>
      <td>
        {coefficient < 0 ? '−' : '+'}
        {Math.abs(coefficient).toFixed(2)} ± {margin.toFixed(2)}
        {!isClear && ', unclear'}
      </td>
    </tr>
  );
}

export function RankingChart({ summary }: { summary: EnsembleSummary }): ReactNode {
  const units = useUnits();
  const { outcomes } = summary.results!;
  const [chosen, setChosen] = useState<string>();
  const outcome = outcomes.find(({ label }) => label === chosen) ?? outcomes[0];
  const measure = OUTCOME_MEASURES[outcome.kind];
  const at = (percent: 5 | 50 | 95): string => {
    const value = atPercent(outcome.percentiles, percent);
    if (value === null) return 'Not within the run';
    if (measure === 'area') return formatArea(value, atPercent(outcome.percentiles, 95)!, units);
    return measure ? formatMeasure(value, measure, units, value < 100 ? 2 : 0) : formatTime(value, summary.duration);
  };
  return (
    <Group h="100%" align="stretch" wrap="nowrap" gap="lg">
      <Stack w={230} flex="none" gap={8}>
        <NativeSelect
          aria-label="Result to explain"
          data={[...new Set(outcomes.map(({ label }) => label))]}
          value={outcome.label}
          onChange={(event) => setChosen(event.currentTarget.value)}
        />
        <Figures
          rows={[
            ['5th percentile', at(5)],
            ['Median', at(50)],
            ['95th percentile', at(95)],
          ]}
        />
        <Text size="xs">{rankingDoubt(outcome)}</Text>
      </Stack>
      {outcome.effects.length > 0 && (
        <div className="ranking" role="group" aria-label="Ranking of the inputs" tabIndex={0}>
          <table>
            <thead>
              <tr>
                <th scope="col">Input, the strongest first</th>
                <th scope="col">
                  <div className="ranking-axis">
                    <span>−1: lowers it</span> <span>raises it: +1</span>
                  </div>
                </th>
                <th scope="col">Effect, 95% interval</th>
              </tr>
            </thead>
            <tbody>
              {outcome.effects.map((effect) => (
                <Bar key={effect.input} label={summary.inputs[effect.input].label} effect={effect} />
              ))}
            </tbody>
          </table>
        </div>
      )}
    </Group>
  );
}
