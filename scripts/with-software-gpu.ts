import { spawnSync } from 'node:child_process';
import { softwareGpuEnvironment } from './software-gpu.ts';

const [command, ...rest] = process.argv.slice(2);
if (!command) {
  console.error('Usage: npm run with-software-gpu -- COMMAND...');
  process.exit(2);
}

const { status, error } = spawnSync(command, rest, {
  stdio: 'inherit',
  // npm starts scripts in the package's folder; paths are meant from where it was called.
  cwd: process.env.INIT_CWD,
  env: { ...process.env, ...softwareGpuEnvironment() },
});
if (error) console.error(error.message);
process.exitCode = status ?? 1;
