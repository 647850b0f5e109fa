import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import { builtinModules } from 'node:module';
import typescript from 'typescript-eslint';

const layer = (name) => ({ regex: `(^|/)${name}/`, message: `Imports run one way: ${name} is out of reach here.` });
const node = {
  regex: `^(node:|(${builtinModules.join('|')})$)`,
  message: 'This code also runs outside Node. Ask the host for what you need.',
};
const buildTime = {
  regex: '(^|/)compiler/|^(typescript|binaryen)$',
  message: 'The kernel compiler runs at build time only.',
};
const tooling = [layer('scripts'), layer('test')];

/** Forbids static and dynamic imports that match any of the patterns. */
function forbid(folder, patterns) {
  const dynamic = patterns.map(({ regex, message }) => ({
    selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\x2F')}/]`,
    message,
  }));
  return {
    files: [`${folder}/**/*.{ts,tsx}`],
    rules: { 'no-restricted-imports': ['error', { patterns }], 'no-restricted-syntax': ['error', ...dynamic] },
  };
}

export default defineConfig(
  globalIgnores(['dist/', 'release/']),
  js.configs.recommended,
  typescript.configs.recommended,
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  { rules: { eqeqeq: 'error' } },
  {
    files: ['src-*/**/*.{ts,tsx}', 'scripts/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['src-renderer/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  forbid('src-common', [layer('src-solver'), layer('src-main'), layer('src-renderer'), node, buildTime, ...tooling]),
  forbid('src-solver', [layer('src-main'), layer('src-renderer'), node, buildTime, ...tooling]),
  forbid('src-solver/compiler', [layer('src-main'), layer('src-renderer'), node, ...tooling]),
  forbid('src-main', [layer('src-renderer'), buildTime, ...tooling]),
  forbid('src-renderer', [layer('src-main'), node, buildTime, ...tooling]),
);
