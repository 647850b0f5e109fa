import type { Icon } from '@tabler/icons-react';
import type { ComponentType } from 'react';
import type { Point } from '../../src-common/geometry.ts';
import type { ProjectFile } from '../../src-common/project/schema.ts';
import type { UnitSystem } from '../../src-common/units.ts';
import type { Tool } from '../state/view.ts';

export type Form = 'point' | 'line' | 'area';

export type LineSymbol = 'weir' | 'levee' | 'bridge' | 'culvert' | 'flow';

export interface Look {
  colour: `#${string}`;
  /** The pattern of its line, which also gets an arrow the way that flow is positive. */
  symbol?: LineSymbol;
}

export interface DrawTool {
  tool: Tool;
  label: string;
  icon: Icon;
  form: Form;
  hint: string;
  /** It is under "More tools", not on the toolbar. */
  isRare?: boolean;
  /** The tool that takes over once the shape is drawn. Default: select. */
  next?: Tool;
  /** Puts the shape in the project, and gives the field to show. */
  finish(points: Point[]): Promise<string | undefined> | string | undefined;
  /** A row of controls under the hint. */
  Options?: ComponentType;
}

/** A folding part of the panel. */
export interface Section {
  title: string;
  icon: Icon;
  /** The top-level keys of the project that it edits. */
  keys: readonly string[];
  Body: ComponentType;
  /** Shown beside the title. */
  summary?(document: ProjectFile, units: UnitSystem): string;
}

/** A list in the project whose entries lie on the map. */
export interface FeatureKind<Entry = unknown> {
  /** Its field, such as `dams` or `roughness.zones`. */
  key: string;
  /** The field holds one shape, and not a list. That shape's name in `shapes` is ''. */
  isSingle?: boolean;
  title: string;
  /** What one is called. */
  noun: string;
  icon: Icon;
  colour: `#${string}`;
  /** Takes the place of `colour`, where entries differ or have a symbol. */
  lookOf?(entry: Entry): Look;
  /** The fields of an entry that hold coordinates. The first that is present bears the label. */
  shapes: Record<string, Form>;
  /** Each draws a new entry. */
  tools: DrawTool[];
  /** Each draws a part of an entry that exists. */
  partTools?: DrawTool[];
  /** Whether later entries override earlier ones. */
  ordered?: boolean;
  Fields: ComponentType<{ entry: string }>;
  /** Buttons beside those that add a shape. */
  Actions?: ComponentType;
  summary?(entry: Entry, units: UnitSystem): string;
}

export type EntryOf<Key extends keyof ProjectFile> =
  NonNullable<ProjectFile[Key]> extends (infer Entry)[] ? Entry : never;
