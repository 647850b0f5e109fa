import { startRunScript } from './run-script.ts';

if (!(process.argv[2] === 'run' && startRunScript())) {
  const [{ runProgram }, { COMMANDS }] = await Promise.all([import('./program.ts'), import('./commands.ts')]);
  await runProgram(COMMANDS);
}
