import type { Command } from 'commander';

export function addExampleCommand(program: Command): void {
  program
    .command('example')
    .description('write an example study: a dam that fails above a town')
    .argument('<dir>', 'the folder for example.freshet and its inputs')
    .option('--overwrite', "replace the example's files if they exist")
    .action(async (folder: string, { overwrite = false }: { overwrite?: boolean }) => {
      const { writeExample } = await import('../example/write-example.ts');
      console.log(await writeExample(folder, overwrite));
    });
}
