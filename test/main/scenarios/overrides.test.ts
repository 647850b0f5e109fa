import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { applyScenario, scenarioProblems } from '../../../src-common/project/apply-scenario.ts';
import { applyOverrides } from '../../../src-common/project/overrides.ts';
import { parsePlace, placeOfEntry } from '../../../src-common/project/places.ts';
import { floodDuration, usualScenarios } from '../../../src-common/project/usual-scenarios.ts';
import { inputsOf, withFilesRenamed } from '../../../src-main/project/named-files.ts';
import { scenarioFolders } from '../../../src-main/scenarios/run-scenarios.ts';
import { damBreak } from '../services/support.ts';

const breach = { formationTime: 10, bottomLevel: 10, bottomWidth: 20 };
const project = () => {
  const [dam] = damBreak().dams;
  return {
    ...damBreak(),
    dams: [
      { ...dam, name: 'Upper' },
      { ...dam, name: 'Main', breach },
    ],
  };
};
const withSet = (set) => ({ ...project(), scenarios: [{ name: 'Other' }, { name: 'A', set }] });

describe('overrides', () => {
  it('set, add and remove by position or name, and leave the original alone', () => {
    const original = project();
    const changed = applyOverrides(original, {
      'dams[0]': null,
      'dams[1].crest': 21,
      'dams["Main"].name': 'Renamed',
      "dams['Main'].reservoir.level": 16,
      "dams['Main'].breach": null,
      "inflows['River']": { name: 'River', at: [5, 100], discharge: 3 },
      'grid.cellSize': 5,
      'rain.intensity': null,
    });
    const { line } = original.dams[1];
    expect(changed).toEqual({
      ...project(),
      dams: [{ name: 'Renamed', line, crest: 21, reservoir: { at: [50, 100], level: 16 } }],
      inflows: [{ name: 'River', at: [5, 100], discharge: 3 }],
      grid: { cellSize: 5 },
    });
    expect(original).toEqual(project());
  });

  it('give the same whatever their order, or that of the entries they name', () => {
    const entries = Object.entries({
      "dams['Main'].breach.start": 5,
      "dams['Main'].breach": { ...breach, bottomWidth: 7 },
      "dams['Upper']": null,
      "dams['Main'].name": 'New',
    });
    const expected = [{ ...project().dams[1], name: 'New', breach: { ...breach, bottomWidth: 7, start: 5 } }];
    const property = fc.property(fc.shuffledSubarray(entries, { minLength: 4 }), fc.boolean(), (shuffled, reversed) => {
      const dams = reversed ? project().dams.reverse() : project().dams;
      expect(applyOverrides({ dams }, Object.fromEntries(shuffled)).dams).toEqual(expected);
    });
    fc.assert(property, { seed: 1 });
  });

  it('can name an entry of any name', () => {
    const property = fc.property(fc.string({ unit: 'binary' }), (name) => {
      expect(parsePlace(`${placeOfEntry('dams', 0, name)}.crest`)).toEqual(['dams', { name }, 'crest']);
    });
    fc.assert(property, { seed: 1, examples: [['O\'Neil "East"].\\'], ["'\u007f"]] });
  });

  it.each([
    [{ "dams['Mian'].crest": 1 }, "dams['Mian'].crest", /no entry named "Mian". Did you mean "Main"/],
    [{ "dams['Mian']": project().dams[1] }, "dams['Mian']", /Did you mean "Main"/],
    [{ 'dams[2].crest': 1 }, 'dams[2].crest', /has no entry 2/],
    [{ 'dams[0].breach.start': 1 }, 'dams[0].breach.start', /"instant", which has no parts/],
    [{ 'dams[1].breech': null }, 'dams[1].breech', /Did you mean "breach"/],
    [{ 'dams[1].resevoir.inflow': null }, 'dams[1].resevoir.inflow', /Did you mean "reservoir"/],
    [{ 'dams[0]': null, "dams['Main'].reservoir.level": 99 }, "dams['Main'].reservoir.level", /above the crest/],
    [{ "dams['Main'].breach": { ...breach, start: -1 } }, "dams['Main'].breach.start", /0 or more/],
    [{ 'dams[1].crest': 21, "dams['Main'].crest": 22 }, "dams['Main'].crest", /same place as dams\[1\].crest/],
    [{ 'dams[1]': null, 'dams[1].crest': 22 }, 'dams[1].crest', /removed by another/],
    [{ 'dams[1].crest': 12 }, '', /dams\[1\].reservoir.level: is above the crest/],
    [{ 'dams..crest': 1 }, 'dams..crest', /is not a place/],
    [{ scenarios: [] }, 'scenarios', /cannot be overridden/],
    [{ '__proto__.spoilt': 1 }, '__proto__.spoilt', /is not a place/],
    [{ 'constructor.prototype.spoilt': 1 }, 'constructor.prototype.spoilt', /unknown key/],
    [{ 'dams.length': 0 }, 'dams.length', /no entry named "length"/],
  ])('that are faulty are pointed to: %j', (set, place, words) => {
    const field = `scenarios[1].set${place && `.${place}`}`;
    expect(scenarioProblems(withSet(set), 'A')).toEqual([{ field, message: expect.stringMatching(words) }]);
    expect({}.spoilt).toBeUndefined();
  });

  it('name files as the project does, wherever their place starts', () => {
    const document = withSet({
      "dams['Main'].reservoir.inflow": 'a.csv',
      'dams[0].reservoir': { inflow: { file: 'b.csv' } },
      terrain: [{ file: 'c.tif' }],
      "edges['west']": { level: 'd.csv' },
      'edges.east': 'open',
      'dams[0].name': 'no.csv',
    });
    const files = (each) =>
      inputsOf('/a.freshet', each)
        .map(({ file }) => file.split(/[\\/]/).at(-1))
        .sort();
    expect(files(document)).toEqual(['a.csv', 'b.csv', 'c.tif', 'd.csv', 'ground.asc']);
    const renamed = withFilesRenamed(document, (name) => `x${name}`);
    const applied = { ...applyOverrides({ ...renamed, edges: {} }, renamed.scenarios[1].set), scenarios: [] };
    expect(files(applied)).toEqual(['xa.csv', 'xb.csv', 'xc.tif', 'xd.csv']);
  });
});

describe('the usual three', () => {
  const hydrograph = [
    [0, 1],
    [50, 90],
    [60, 1],
  ];

  it('fail by piping, fail by overtopping, and stand, whatever breach the project has', () => {
    const base = applyOverrides(project(), {
      'dams[1].breach.startLevel': 17,
      'dams[1].reservoir.inflow': hydrograph,
      'rain.intensity': 5,
    });
    const scenarios = usualScenarios(base, { dam: 1, hydrograph, duration: floodDuration(hydrograph, 20) });
    const [dry, failure, flood] = scenarios.map(({ name }) => applyScenario({ ...base, scenarios }, name).project);
    expect(dry.dams[1].breach).toEqual({ ...breach, mode: 'piping', start: 0 });
    expect([dry.dams[1].reservoir.inflow, dry.rain, dry.duration]).toEqual([undefined, undefined, 20]);
    expect(failure.dams[1].breach).toEqual({ ...breach, mode: 'overtopping', start: 0, startLevel: 20 });
    expect([failure.dams[1].reservoir.inflow, failure.duration]).toEqual([hydrograph, 70]);
    expect(flood).toEqual(applyOverrides(failure, { 'dams[1].breach': null }));
    expect(scenarios[1].compareWith).toBe(scenarios[2].name);
  });

  it('need a growing breach, and a level of failure above the water', () => {
    expect(() => usualScenarios(project(), { dam: 0, hydrograph, duration: 1 })).toThrow(/no breach that grows/);
    expect(() => usualScenarios(project(), { dam: 1, hydrograph, duration: 1, failureLevel: 15 })).toThrow(
      /higher level/,
    );
  });
});

it('gives each scenario a plain folder of its own', () => {
  const names = ['Dry day', 'dry/DAY', '../..', 'con', 'Πλημμύρα'];
  expect([...scenarioFolders(names).values()]).toEqual(['dry-day', 'dry-day-2', 'scenario', '_', 'πλημμύρα']);
});
