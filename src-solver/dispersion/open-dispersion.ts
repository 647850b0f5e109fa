import type { OpenInterlude } from '../interlude.ts';

export const openDispersion: OpenInterlude = () => undefined;
