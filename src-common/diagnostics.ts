import type { Adapter, GpuVerdict } from './gpu.ts';

/** What a bug report needs. It names no user, machine or project, and holds no token. */
export interface Diagnostics {
  version: string;
  /** The start of the compiled kernels' SHA-256; absent if they are not built. */
  kernels?: string;
  installedIn: string;
  runtime: { node: string; electron?: string; chromium?: string };
  system: { platform: string; release: string; architecture: string; locale: string };
  processor: { model: string; cores: number };
  /** Bytes. */
  memory: { total: number; free: number };
  home: { folder: string; isWritable: boolean; freeBytes?: number };
  /** The names of those variables that are set, of the ones that change what Freshet does. */
  variables: string[];
  /** Only where the `cpu` back end was tried. Without a `fault`, it agreed with the reference. */
  cpuCheck?: { fault?: string };
  gpu: {
    adapter?: Adapter;
    /** Why there is no adapter, or no verdict. */
    problem?: string;
    /** For each of the two shaders, once it has been checked. */
    plain?: GpuVerdict;
    extras?: GpuVerdict;
  };
  /** What `auto` takes for a plain flood. */
  auto: 'gpu' | 'cpu' | 'undecided';
}

export type Fact = [label: string, value: string | undefined];

const gigabytes = (bytes: number): string => `${(bytes / 1e9).toFixed(1)} GB`;

function gpuFacts({ adapter, problem, plain, extras }: Diagnostics['gpu']): Fact[] {
  const inWords = (verdict?: GpuVerdict): string | undefined =>
    verdict && `${verdict.reason} (${verdict.checkedAt.slice(0, 10)})`;
  return [
    ['GPU', adapter ? `${adapter.name}${adapter.isSoftware ? ', in software' : ''}` : 'No WebGPU adapter'],
    ['Driver', adapter?.driver],
    ['GPU problem', problem],
    ['GPU check', inWords(plain)],
    ['With extras', inWords(extras)],
  ];
}

function choiceInWords({ auto, gpu: { adapter } }: Diagnostics): string {
  if (auto === 'undecided') return 'Checks the GPU at the next run';
  return auto === 'gpu' ? 'Takes the GPU' : `Takes the CPU${adapter?.isSoftware ? ', as the GPU is not hardware' : ''}`;
}

export function factsOf(diagnostics: Diagnostics): Fact[] {
  const { version, kernels, runtime, system, processor, memory, home, cpuCheck } = diagnostics;
  const electron = runtime.electron ? `Electron ${runtime.electron}, Chromium ${runtime.chromium}, ` : '';
  const room = home.freeBytes === undefined ? '' : `, ${gigabytes(home.freeBytes)} free`;
  return [
    ['Freshet', `${version}, ${kernels ? `kernels ${kernels}` : 'kernels missing: install Freshet again'}`],
    ['Installed in', diagnostics.installedIn],
    ['Runtime', `${electron}Node ${runtime.node}`],
    ['System', `${system.platform} ${system.release}, ${system.architecture}, ${system.locale}`],
    ['Processor', `${processor.model}, ${processor.cores} core${processor.cores === 1 ? '' : 's'}`],
    ['Memory', `${gigabytes(memory.total)}, ${gigabytes(memory.free)} free`],
    ['Own folder', `${home.folder}${room}${home.isWritable ? '' : ', not writable: set FRESHET_HOME to another'}`],
    ['Variables set', diagnostics.variables.join(', ')],
    ['CPU check', cpuCheck && (cpuCheck.fault ? `Failed. ${cpuCheck.fault}` : 'It agreed with the reference.')],
    ...gpuFacts(diagnostics.gpu),
    ['Automatic', choiceInWords(diagnostics)],
  ];
}

/** A line for each fact that has a value. */
export function factsInText(facts: Fact[]): string {
  const known = facts.filter(([, value]) => value);
  const width = Math.max(...known.map(([label]) => label.length)) + 2;
  return known.map(([label, value]) => label.padEnd(width) + value).join('\n');
}
