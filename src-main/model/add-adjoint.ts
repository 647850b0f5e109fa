import type { Addition } from './addition.ts';

export const addAdjoint: Addition = () => ({});
