/** The ways to turn a problem over: where a cell's values come from, and what becomes of velocities and edges. */
const TURNS = {
  'east to west': {
    source: ({ columns }, column, row) => row * columns + columns - 1 - column,
    velocity: (east, north) => [east.map((value) => -value), north],
    edges: ({ west, east, ...rest }) => ({ ...rest, west: east, east: west }),
  },
  'north to south': {
    source: ({ columns, rows }, column, row) => (rows - 1 - row) * columns + column,
    velocity: (east, north) => [east, north.map((value) => -value)],
    edges: ({ south, north, ...rest }) => ({ ...rest, south: north, north: south }),
  },
  'x to y': {
    swapsAxes: true,
    source: ({ columns }, column, row) => column * columns + row,
    velocity: (east, north) => [north, east],
    edges: ({ west, east, south, north }) => ({ west: south, east: north, south: west, north: east }),
  },
};

export function turnValues(turn, grid, values) {
  const width = TURNS[turn].swapsAxes ? grid.rows : grid.columns;
  return values.map((_, cell) => values[TURNS[turn].source(grid, cell % width, Math.floor(cell / width))]);
}

export function turnWater(turn, grid, water) {
  const [depth, east, north] = [water.depth, water.velocityX, water.velocityY].map((values) =>
    turnValues(turn, grid, values),
  );
  const [velocityX, velocityY] = TURNS[turn].velocity(east, north);
  return { depth, velocityX, velocityY };
}

/** For models without inflows or gauges. */
export function turnModel(turn, model) {
  const { grid } = model;
  return {
    ...model,
    grid: TURNS[turn].swapsAxes ? { ...grid, columns: grid.rows, rows: grid.columns } : grid,
    bed: turnValues(turn, grid, model.bed),
    initial: turnWater(turn, grid, model.initial),
    edges: TURNS[turn].edges(model.edges),
  };
}
