import type { Command } from 'commander';

export function addExampleCommand(program: Command): void {
  program
    .command('example')
    .description('write an example study: a dam that fails above a town')
    .argument('<dir>', 'the folder for example.freshet and its inputs')
    .option('--coast', 'write coast.freshet instead: an earthquake sends a tsunami into a harbour town')
    .option('--overwrite', "replace the example's files if they exist")
    .action(async (folder: string, { overwrite = false, coast = false }: { overwrite?: boolean; coast?: boolean }) => {
      const { writeExample } = await import('../example/write-example.ts');
      console.log(await writeExample(folder, overwrite, coast));
    });
}
