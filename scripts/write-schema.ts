// Writes the project file's JSON Schema, and the manual's page of its keys.
import { writeFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { projectJsonSchema } from '../src-common/project/schema.ts';
import { projectKeysPage } from './project-keys.ts';

const schema = projectJsonSchema();
const files = { 'project.schema.json': JSON.stringify(schema), 'project-keys.md': projectKeysPage(schema) };

for (const [name, text] of Object.entries(files)) {
  const filepath = fileURLToPath(new URL(`../docs/${name}`, import.meta.url));
  await writeFile(filepath, await format(text, { ...(await resolveConfig(filepath)), filepath }));
}
