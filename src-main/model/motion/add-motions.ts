import type { Addition } from '../addition.ts';

export const addMotions: Addition = () => ({});
