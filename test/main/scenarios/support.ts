import { damBreak } from '../services/support.ts';

/** Still water in a channel of 400 × 80 m with its floor at 10 m, so that every answer is known. */
export const lakes = () => ({
  format: 1,
  terrain: [{ file: 'ground.asc' }],
  dams: [{ ...damBreak().dams[0], name: 'Main', breach: undefined }],
  gauges: [
    { name: 'Above', at: [55, 105] },
    { name: 'Below', at: [255, 105] },
  ],
  duration: 10,
  output: { frameInterval: 10 },
  scenarios: [
    { name: 'High', description: 'Full.', set: { "dams['Main'].reservoir.level": 18 }, compareWith: 'Both sides' },
    {
      name: 'Both sides',
      set: {
        water: [
          {
            level: 11,
            polygon: [
              [100, 0],
              [400, 0],
              [400, 200],
              [100, 200],
            ],
          },
        ],
        duration: 20,
      },
    },
  ],
});
