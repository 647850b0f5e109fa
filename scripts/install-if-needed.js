// Plain JavaScript without dependencies, because it runs before any are installed.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

// npm builds a git URL with a second npm, which inherits --global and so overwrites what the first is installing.
if (process.env._PACOTE_NO_PREPARE_ && process.env.npm_config_global === 'true') {
  console.error(
    'npm cannot build a package from a git URL during a global install. Do it in two steps:\n' +
      '  npm pack THE_GIT_URL\n' +
      '  npm install --global ./freshet-VERSION.tgz',
  );
  process.exit(1);
}

const { dependencies, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const missing = Object.keys({ ...dependencies, ...devDependencies }).some(
  (name) => !existsSync(`node_modules/${name}/package.json`),
);

if (missing) {
  const verb = existsSync('node_modules') ? 'install' : 'ci';
  const npm = [
    process.env.npm_execpath,
    verb,
    '--include=dev',
    '--no-global',
    '--no-dry-run',
    '--no-audit',
    '--no-fund',
  ];
  process.exitCode = spawnSync(process.execPath, npm, { stdio: 'inherit' }).status ?? 1;
}
