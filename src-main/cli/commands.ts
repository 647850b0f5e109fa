import { addAdjointCommand } from './adjoint-command.ts';
import { addBenchCommand } from './bench-command.ts';
import { addBreachCommand } from './breach-command.ts';
import { addChannelCommand } from './channel-command.ts';
import { addCompareCommands } from './compare-commands.ts';
import { addDoctorCommand } from './doctor-command.ts';
import { addEnsembleCommand } from './ensemble-command.ts';
import { addExampleCommand } from './example-command.ts';
import { addExportCommand } from './export-command.ts';
import { addPackCommands } from './pack-commands.ts';
import { addInspectCommand } from './inspect-command.ts';
import { addReportCommand } from './report-command.ts';
import { addRunCommand } from './run-command.ts';
import { addScenarioCommands } from './scenario-commands.ts';
import { addServeCommand } from './serve-command.ts';
import { addVerifyCommand } from './verify-command.ts';

/** In the order of `freshet --help`. */
export const COMMANDS = [
  addExampleCommand,
  addInspectCommand,
  addBreachCommand,
  addChannelCommand,
  addRunCommand,
  addScenarioCommands,
  addCompareCommands,
  addEnsembleCommand,
  addAdjointCommand,
  addReportCommand,
  addExportCommand,
  addPackCommands,
  addServeCommand,
  addVerifyCommand,
  addBenchCommand,
  addDoctorCommand,
];
