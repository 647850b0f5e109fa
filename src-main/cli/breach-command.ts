import type { Command } from 'commander';

export function addBreachCommand(_program: Command): void {}
