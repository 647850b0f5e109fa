import type { Command } from 'commander';

async function doctor({ json, checkGpu }: { json?: boolean; checkGpu?: boolean }): Promise<void> {
  const [{ fullDiagnostics }, { factsInText, factsOf }] = await Promise.all([
    import('../doctor/full-diagnostics.ts'),
    import('../../src-common/diagnostics.ts'),
  ]);
  const diagnostics = await fullDiagnostics({
    check: checkGpu ? 'again' : 'new',
    onNote: (note) => console.error(`note: ${note}`),
  });
  console.log(json ? JSON.stringify(diagnostics, null, 2) : factsInText(factsOf(diagnostics)));
  if (diagnostics.cpuCheck?.fault) process.exitCode = 1;
}

export function addDoctorCommand(program: Command): void {
  program
    .command('doctor')
    .description('check this machine, and print what a bug report needs')
    .option('--check-gpu', 'check the GPU again, even one in software')
    .option('--json', 'print the findings as JSON')
    .action(doctor);
}
