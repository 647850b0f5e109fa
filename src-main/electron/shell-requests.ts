import * as z from 'zod';
import { FILE_KINDS } from '../../src-common/api/host.ts';

const text = z.string().max(4096);
const status = z.strictObject({ project: text.optional(), name: z.string().optional(), unsaved: z.boolean() });

/** What the window asks of the desktop rather than of the services. */
export const SHELL_REQUEST = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('takeFiles'), paths: z.array(text).max(1000) }),
  z.strictObject({
    kind: z.literal('chooseFiles'),
    files: z.enum(FILE_KINDS),
    project: text.optional(),
  }),
  z.strictObject({
    kind: z.literal('saveFile'),
    name: text,
    bytes: z.custom<Uint8Array>((v) => v instanceof Uint8Array),
  }),
  z.strictObject({ kind: z.literal('chooseProject') }),
  z.strictObject({ kind: z.literal('chooseSaveAs'), project: text }),
  z.strictObject({ kind: z.literal('setStatus'), status }),
]);

export type ShellRequest = z.infer<typeof SHELL_REQUEST>;
export type Status = z.infer<typeof status>;
