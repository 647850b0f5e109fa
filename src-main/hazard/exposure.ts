import { shapesOnGrid } from '../../src-common/geometry-grid.ts';
import type { Point } from '../../src-common/geometry.ts';
import { groundLength } from '../../src-common/globe.ts';
import { fieldError } from '../../src-common/input-error.ts';
import type { BuiltModel } from '../model/build-model.ts';
import { outsideTerrain } from '../model/ground.ts';
import { maskOf } from '../model/outline.ts';
import { listOf } from '../model/pick-features.ts';
import { Shapes } from '../model/shapes.ts';
import type { Build } from '../model/terrain.ts';
import { nameOf, readFeatures, type NamedSource } from './exposure-shapes.ts';
import { cellsOfBuilding, middleOf } from './footprints.ts';
import { readPopulation } from './population.ts';
import { layRoads, type Road } from './roads.ts';
import { surfaceOf, type Surface } from './surface.ts';

export interface Site {
  name: string;
  at: Point;
  /** Those that it is judged by. */
  cells: number[];
}

/** What is at risk within the model, on its grid. */
export interface Exposure {
  surface: Surface;
  people?: Float64Array;
  buildings?: Site[];
  roads?: Road[];
  facilities?: Site[];
}

/** A feature of more parts than this is likely to be a whole town's footprints, merged. */
const MOST_PARTS = 20;
/** A road of which less than this share lies outside the model is within it. */
const LEFT_OUT = 0.01;

class ExposureReader {
  private readonly shapes: Shapes;

  constructor(
    private readonly built: BuiltModel,
    private readonly build: Build,
  ) {
    this.shapes = new Shapes(build, built.crs);
  }

  async surface(): Promise<Surface> {
    const { model, crs } = this.built;
    const { edits, exposure } = this.build.loaded.project;
    const raising = exposure ? edits.filter((edit) => edit.kind === 'raise') : [];
    if (raising.length === 0) return surfaceOf(model);
    // Building the model has given these files' warnings already.
    const shapes = new Shapes({ ...this.build, warnings: [] }, crs);
    const polygons = await Promise.all(raising.map(({ polygon }) => shapes.polygons(polygon, '')));
    return surfaceOf(model, maskOf(model, polygons.flat()));
  }

  async sites(source: NamedSource, surface: Surface, key: 'buildings' | 'facilities'): Promise<Site[]> {
    const { warnings } = this.build;
    const field = `exposure.${key}`;
    const features = await readFeatures(this.shapes, warnings, source, ['polygon', 'point'], field);
    const merged = features.find((parts) => parts.length > MOST_PARTS);
    if (merged) {
      warnings.push(
        `${field} counts each feature once, but ${merged[0].feature?.label} has ${merged.length} parts. ` +
          'If they are separate buildings, split them into single parts with a GIS.',
      );
    }
    const placed = features.map((parts) =>
      parts.map((part) => ({ ...part, points: shapesOnGrid(surface.grid, part.points)[0] })),
    );
    const sites = placed.map((parts) => ({
      name: nameOf(parts[0], source.nameField),
      at: middleOf(parts[0].points.slice(0, Math.max(parts[0].points.length - 1, 1))),
      cells: cellsOfBuilding(surface, parts),
    }));
    const outside = sites.filter(({ cells }) => cells.length === 0);
    if (outside.length === sites.length) throw this.allOutside(source);
    if (outside.length > 0) {
      const names = key === 'facilities' ? `: ${listOf(outside.map(({ name }) => name))}` : '';
      warnings.push(
        `${field} has ${outside.length} of ${sites.length} outside the model, which are not assessed${names}.`,
      );
    }
    return sites.filter(({ cells }) => cells.length > 0);
  }

  async roads(source: NamedSource, surface: Surface): Promise<Road[]> {
    const { warnings } = this.build;
    const features = await readFeatures(this.shapes, warnings, source, ['line'], 'exposure.roads');
    const lines = features.flat().map((shape) => ({ name: nameOf(shape, source.nameField), points: shape.points }));
    const roads = layRoads(surface, lines).filter(({ lengths }) => lengths.size > 0);
    if (roads.length === 0) throw this.allOutside(source);
    let inside = 0;
    for (const { lengths } of roads) for (const length of lengths.values()) inside += length;
    const outside =
      1 -
      inside /
        lines.reduce((sum, { points }) => sum + groundLength(surface.grid, shapesOnGrid(surface.grid, points)[0]), 0);
    if (outside >= LEFT_OUT) {
      warnings.push(
        `exposure.roads has ${Math.round(100 * outside)}% of its length outside the model, which is not assessed.`,
      );
    }
    return roads;
  }

  private allOutside({ file }: NamedSource): Error {
    return fieldError('file', `all of ${file} is on nodata or ${outsideTerrain(this.built.model)}`);
  }
}

/** Its problems go to `build`. */
export async function readExposure(built: BuiltModel, build: Build): Promise<Exposure> {
  const reader = new ExposureReader(built, build);
  const surface = await reader.surface();
  const { population, buildings, roads, facilities } = build.loaded.project.exposure ?? {};
  const attempt = <Result>(key: string, step: () => Promise<Result>): Promise<Result | undefined> =>
    build.problems.attempt(`exposure.${key}`, step);
  return {
    surface,
    people:
      population && (await attempt('population', () => readPopulation(population.file, surface, built.crs, build))),
    buildings: buildings && (await attempt('buildings', () => reader.sites(buildings, surface, 'buildings'))),
    roads: roads && (await attempt('roads', () => reader.roads(roads, surface))),
    facilities: facilities && (await attempt('facilities', () => reader.sites(facilities, surface, 'facilities'))),
  };
}
