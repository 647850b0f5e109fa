import { InputError, type Problem } from '../../src-common/input-error.ts';
import type { Model } from '../../src-common/model.ts';
import { rangeOf } from '../../src-common/project/ensemble.ts';
import { validateProject } from '../../src-common/project/validate.ts';
import { buildModel, type BuiltModel } from '../model/build-model.ts';
import { editGround } from '../model/edit-ground.ts';
import { readForcing } from '../model/forcing.ts';
import { startBuild, type Terrain } from '../model/terrain.ts';
import type { LoadedProject } from '../project/load-project.ts';
import { hasRoughnessMap, type Draft } from './targets.ts';
import { applyDraw, listVariables, type Variable } from './variables.ts';

const NOTHING_VARIES =
  'Nothing varies, so all members would be alike. Give a dam a breach that grows, or give ranges under "ensemble", ' +
  'such as { "roughness": { "factor": [0.75, 1.25] } }.';

function scaled(manning: Model['manning'], factor: number): Model['manning'] {
  return typeof manning === 'number' ? manning * factor : manning.map((value) => value * factor);
}

/** Builds the project once, and then its members on the same ground: no raster is read, resampled or edited again. */
export class MemberBuilder {
  private constructor(
    readonly loaded: LoadedProject,
    /** The project with no draws. */
    readonly nominal: BuiltModel,
    private readonly terrain: Terrain,
    readonly variables: Variable[],
    /** Of the ranges that have nothing to act on. */
    readonly idle: string[],
  ) {}

  static async create(loaded: LoadedProject, onTerrainProgress?: (share: number) => void): Promise<MemberBuilder> {
    const { path, project } = loaded;
    const duration = project.duration + (project.ensemble?.extraDuration ?? 0);
    const longer = { ...loaded, project: validateProject({ ...project, duration }, path) };
    let terrain: Terrain | undefined;
    const nominal = await buildModel(longer, {
      onTerrainProgress,
      async edit(ground, ...rest) {
        const reports = await editGround(ground, ...rest);
        // A copy, here and for each member, since later steps may change the bed too.
        terrain = { ...ground, bed: ground.bed.slice() };
        return reports;
      },
    });
    const { variables, idle } = listVariables(project, await readForcing(startBuild(loaded)), path);
    const varies = ({ input }: Variable): boolean => rangeOf(input.distribution)[0] < rangeOf(input.distribution)[1];
    if (!variables.some(varies)) throw new InputError([...idle, NOTHING_VARIES].join(' '), path);
    return new MemberBuilder(longer, nominal, terrain!, variables, idle);
  }

  /** A variable without a value stays as the project has it. */
  async build(values: (number | undefined)[]): Promise<BuiltModel & Pick<Draft, 'project'>> {
    const { loaded, nominal, terrain, variables } = this;
    const draft: Draft = { project: structuredClone(loaded.project), roughnessFactor: 1 };
    values.forEach((value, index) => value === undefined || applyDraw(draft, variables[index], value));
    const project = validateProject(draft.project);
    const built = await buildModel(
      { ...loaded, project },
      {
        terrain: async () => ({ ...terrain, bed: terrain.bed.slice() }),
        edit: async () => nominal.edits,
        motions: () => (nominal.model.motions ? { motions: nominal.model.motions } : {}),
        roughness: async () =>
          hasRoughnessMap(project.roughness)
            ? scaled(nominal.model.manning, draft.roughnessFactor)
            : project.roughness.manning,
      },
    );
    return { ...built, project, warnings: built.warnings.filter((warning) => !nominal.warnings.includes(warning)) };
  }

  private async problemsAt(values: (number | undefined)[]): Promise<readonly Problem[]> {
    try {
      await this.build(values);
      return [];
    } catch (error) {
      if (error instanceof InputError) return error.problems;
      throw error;
    }
  }

  /** Refuses ranges whose ends cannot be built. The members that drew them would fail, and leave the maps lopsided. */
  async checkRanges(): Promise<void> {
    const problems: Problem[] = [];
    const inWords = (list: readonly Problem[]): string =>
      list.map(({ field, message }) => (field ? `${field}: ${message}` : message)).join(' ');
    for (const [end, side] of ['low', 'high'].entries()) {
      const ends = this.variables.map(({ input }) => rangeOf(input.distribution)[end]);
      const together = await this.problemsAt(ends);
      if (together.length === 0) continue;
      const before = problems.length;
      for (const [index, { input }] of this.variables.entries()) {
        const alone = await this.problemsAt(ends.map((value, other) => (other === index ? value : undefined)));
        if (alone.length === 0) continue;
        const what = input.field ? 'Narrow the range' : 'Give a narrower range than the default scatter';
        const at = `its ${side} end, ${Number(ends[index].toPrecision(6))}`;
        problems.push({
          field: input.field ?? `ensemble.${input.key}`,
          message: `${at}, cannot be run. ${what}, or mend this: ${inWords(alone)}`,
        });
      }
      if (problems.length > before) continue;
      const message = `the ${side} ends of the ranges cannot be run together. Narrow them, or mend this: ${inWords(together)}`;
      problems.push({ field: 'ensemble', message });
    }
    if (problems.length > 0) throw new InputError(problems, this.loaded.path);
  }
}
