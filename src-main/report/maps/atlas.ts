import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import jpeg from 'jpeg-js';
import { shapesOnGrid } from '../../../src-common/geometry-grid.ts';
import type { Point } from '../../../src-common/geometry.ts';
import { isFromFile } from '../../../src-common/project/shapes.ts';
import { nameOf, readFeatures } from '../../hazard/exposure-shapes.ts';
import { Shapes } from '../../model/shapes.ts';
import { startBuild } from '../../model/terrain.ts';
import { resolveInput } from '../../project/load-project.ts';
import { checksumOf } from '../../run/checksums.ts';
import type { StudyRun } from '../study.ts';
import { hillshade } from './hillshade.ts';
import { layImagery } from './imagery.ts';
import { readScene, type Scene } from './scene.ts';
import type { Site } from './site.ts';
import type { View } from './view.ts';

const JPEG_QUALITY = 82;

export interface Outline {
  name?: string;
  points: readonly Point[];
}

/** What lies under the flood in one view. */
export interface Backdrop {
  /** A JPEG, in the form by which pdfkit embeds it only once. */
  image: string;
  credits: string[];
  roads: Outline[];
  buildings: Outline[];
}

/**
 * Gives the maps their content. Roads, buildings and imagery are not in a run's folder, so they come from the
 * project's files; a file that cannot be used is left off the maps, with a remark.
 */
export class Atlas {
  private last?: { run: StudyRun; scene: Promise<Scene | undefined> };
  private lastBackdrop?: { run: Site; place: string; backdrop: Promise<Backdrop> };
  private readonly outlines = new Map<string, Outline[]>();

  /** `withheld` are files that may not be read. */
  constructor(
    private readonly remarks: Set<string>,
    private readonly withheld: string[],
  ) {}

  /** Only the last is kept, as each holds several whole maps. */
  sceneOf(run: StudyRun): Promise<Scene | undefined> {
    if (this.last?.run !== run) this.last = { run, scene: readScene(run) };
    return this.last.scene;
  }

  private async attempt<Result>(
    run: Site,
    name: string,
    use: (file: string) => Promise<Result>,
  ): Promise<Result | undefined> {
    const file = resolveInput({ path: run.summary.project }, name);
    try {
      if (this.withheld.includes(file)) throw new Error('It is outside the folders that are open.');
      if (!existsSync(file)) throw new Error('It is no longer there.');
      return await use(file);
    } catch (error) {
      const reason = (error as Error).message.replaceAll(file, basename(file));
      this.remarks.add(`${basename(file)} is not drawn on the maps. ${reason}`);
      return undefined;
    }
  }

  private async outlinesOf(run: Site, key: 'roads' | 'buildings'): Promise<Outline[]> {
    const { project, summary, crs } = run;
    const source = project?.exposure?.[key];
    if (!source) return [];
    const stamp = JSON.stringify([key, source, summary.crs, summary.grid.west, summary.checksums?.slice(1)]);
    const read = async (): Promise<Outline[]> => {
      const build = startBuild({ path: summary.project, project });
      const kinds = key === 'roads' ? (['line'] as const) : (['polygon', 'point'] as const);
      const features = await readFeatures(new Shapes(build, crs), build.warnings, source, [...kinds], key);
      const now = await Promise.all([...build.inputs].map(checksumOf));
      if (!now.every(({ sha256 }) => summary.checksums?.some((then) => then.sha256 === sha256)))
        throw new Error('It has changed since the run.');
      return features.flat().map((shape) => ({
        name: nameOf(shape, source.nameField),
        points: shapesOnGrid(summary.grid, shape.points)[0],
      }));
    };
    if (!this.outlines.has(stamp)) this.outlines.set(stamp, (await this.attempt(run, source.file, read)) ?? []);
    return this.outlines.get(stamp)!;
  }

  /** The lines of a project's dams, for a site that has no run to give them. */
  async damsOf(site: Site, names: string[]): Promise<{ name: string; line: readonly Point[] }[]> {
    const { project, summary, crs } = site;
    const found = [];
    for (const [index, { line: shape }] of project?.dams.entries() ?? []) {
      const read = (): Promise<readonly Point[]> =>
        new Shapes(startBuild({ path: summary.project, project: project! }), crs).oneLine(
          shape,
          `dams[${index}]`,
          'dam',
        );
      const line = isFromFile(shape) ? await this.attempt(site, shape.file, read) : shape;
      if (line) found.push({ name: names[index], line });
    }
    return found;
  }

  /** An ensemble's maps all share one. */
  backdropOf(scene: Scene<Site>, view: View): Promise<Backdrop> {
    const place = JSON.stringify([view.extent, view.metres]);
    if (this.lastBackdrop?.run !== scene.run || this.lastBackdrop.place !== place)
      this.lastBackdrop = { run: scene.run, place, backdrop: this.paintBackdrop(scene, view) };
    return this.lastBackdrop.backdrop;
  }

  private async paintBackdrop({ run, ground }: Scene<Site>, view: View): Promise<Backdrop> {
    const picture = hillshade(run.summary.grid, ground, view);
    const credits: string[] = [];
    for (const { file: name, opacity, attribution } of run.project?.baseMaps ?? []) {
      if (name === undefined) continue;
      const own = await this.attempt(run, name, (file) => layImagery(picture, view, run.crs, { file, opacity }));
      if (own !== undefined) credits.push(attribution || own || basename(name));
    }
    const shown = async (key: 'roads' | 'buildings'): Promise<Outline[]> =>
      (await this.outlinesOf(run, key)).filter(({ points }) => view.shows(points));
    const image = `data:image/jpeg;base64,${jpeg.encode(picture, JPEG_QUALITY).data.toString('base64')}`;
    return { image, credits, roads: await shown('roads'), buildings: await shown('buildings') };
  }
}
