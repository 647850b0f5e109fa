import { InputError } from '../../src-common/input-error.ts';
import type { Column } from './series-layout.ts';
import { ask, shown } from './series-question.ts';
import type { Row } from './series-table.ts';
import {
  conflictingUnit,
  namesQuantity,
  sizeOfUnit,
  unitInHeading,
  USUAL_UNITS,
  type Quantity,
} from './series-units.ts';

/** The size of the unit that a column's headings plainly state. */
export function statedUnit(column: Column, quantity: Quantity): number | undefined {
  const sizes = column.headings.map(({ text }) => unitInHeading(text, quantity, NaN));
  // Below a name, anything else may be a unit that is not known, and it would outrank the name's.
  return sizes.findLast((size) => !Number.isNaN(size));
}

/** What a column holds, by its headings. Rain given as depths is a depth. */
export function quantityOf(column: Column): Quantity | undefined {
  const all = ['discharge', 'rain', 'speed', 'level', 'depth'] as const;
  const named = all.filter((quantity) => column.headings.some(({ text }) => namesQuantity(text, quantity, true)));
  if (named.includes('rain') && rainDepthUnit(column) !== undefined) return 'depth';
  const hasUnit = (quantity: Quantity): boolean => statedUnit(column, quantity) !== undefined;
  return named.find(hasUnit) ?? (named.includes('discharge') ? 'discharge' : (all.find(hasUnit) ?? named.at(0)));
}

export function rainDepthUnit(column: Column): number | undefined {
  return statedUnit(column, 'rain') === undefined ? statedUnit(column, 'depth') : undefined;
}

export function answeredUnit(answer: string, quantity: Quantity): number {
  const size = sizeOfUnit(answer, quantity);
  if (size !== undefined) return size;
  throw new InputError(
    `${shown(answer)} is no unit of ${quantity} that Freshet knows. Use ${USUAL_UNITS[quantity].join(', ')}.`,
  );
}

/** Undefined if the file plainly gives no unit. If it may give one that is not understood, that is a question. */
export function unitOf(column: Column, head: readonly Row[], quantity: Quantity, unstated: number): number | undefined {
  const stated = statedUnit(column, quantity);
  if (stated !== undefined) return stated;
  const key = quantity === 'time' ? 'timeUnit' : 'unit';
  const choices = USUAL_UNITS[quantity].map((unit): [string, string] => [unit, unit]);
  const last = column.headings.at(-1);
  if (last && unitInHeading(last.text, quantity) === undefined) {
    const cause = `the heading ${shown(last.text)} gives no unit of ${quantity} that Freshet knows`;
    throw ask(key, `line ${last.line}: ${cause}. Which is it?`, choices);
  }
  for (const { line, cells } of head) {
    const isHeading = last?.line === line;
    const other = !isHeading && conflictingUnit(cells.join(' '), quantity, unstated);
    if (other)
      throw ask(
        key,
        `line ${line} mentions ${shown(other)}, but no heading gives a unit of ${quantity}. Which is it?`,
        choices,
      );
  }
  return undefined;
}
