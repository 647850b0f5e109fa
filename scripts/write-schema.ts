import { writeFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { projectJsonSchema } from '../src-common/project/schema.ts';

const filepath = fileURLToPath(new URL('../docs/project.schema.json', import.meta.url));
const options = await resolveConfig(filepath);
await writeFile(filepath, await format(JSON.stringify(projectJsonSchema()), { ...options, filepath }));
