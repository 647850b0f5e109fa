import type { Addition } from './addition.ts';

export const addDispersion: Addition = () => ({});
