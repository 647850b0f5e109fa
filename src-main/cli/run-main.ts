import { runProgram } from './program.ts';
import { addRunCommand } from './run-command.ts';

void runProgram([addRunCommand]);
