import { InvalidArgumentError, Option, type Command } from 'commander';
import {
  BREACH_DEFAULTS,
  BREACH_METHOD_NAMES,
  breachInputFault,
  estimateBreaches,
  froehlichPeakOutflow,
  XU_ZHANG_CAUTION,
  type BreachEstimate,
  type BreachInputs,
} from '../../src-common/breach-regressions.ts';
import { InputError } from '../../src-common/input-error.ts';
import { DAM_TYPES, ERODIBILITIES, FAILURE_MODES } from '../../src-common/project/dams.ts';
import { formatMeasure } from '../../src-common/units.ts';
import { textTable } from '../verify/text-table.ts';

type Heights = 'breachHeight' | 'waterHeight' | 'damHeight';
type Options = Omit<BreachInputs, Heights> & Partial<Pick<BreachInputs, Heights>> & { json?: boolean };

const DECIMAL = /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** Beyond any dam on earth, so more is a mistake of units. */
const MOST = { volume: 1e13, length: 1000, slope: 100 };
const LEAST = 0.001;

const isBetween = (text: string, least: number, most: number): boolean =>
  DECIMAL.test(text.trim()) && Number(text) >= least && Number(text) <= most;

const parser =
  (least: number, most: number, what: string) =>
  (text: string): number => {
    if (isBetween(text, least, most)) return Number(text);
    throw new InvalidArgumentError(`Give ${what}, from ${least} to ${most > 1e6 ? most.toExponential() : most}.`);
  };

function parseSlopes(text: string): [number, number] {
  const words = text.split(',');
  if (words.length === 2 && words.every((word) => isBetween(word, 0, MOST.slope)))
    return [Number(words[0]), Number(words[1])];
  throw new InvalidArgumentError(`Give two slopes from 0 to ${MOST.slope}, horizontal to vertical, such as 3,2.5.`);
}

function inputsOf(options: Omit<Options, 'json'>): BreachInputs {
  const breachHeight = options.breachHeight ?? options.damHeight;
  if (breachHeight === undefined) throw new InputError('Give --dam-height or --breach-height, in metres.');
  const { damHeight = breachHeight, waterHeight = breachHeight } = options;
  if (breachHeight > damHeight) {
    throw new InputError(
      `--breach-height, ${breachHeight} m, is more than --dam-height, ${damHeight} m. A breach ends at the dam's foot: lower it.`,
    );
  }
  const inputs = { ...options, breachHeight, damHeight, waterHeight };
  const fault = breachInputFault(inputs);
  if (fault) throw new InputError(fault);
  return inputs;
}

const hours = (seconds: number): string => (seconds / 3600).toFixed(2);

function describe(inputs: BreachInputs, estimates: readonly BreachEstimate[]): string {
  const { volume, damHeight, breachHeight, waterHeight, crestWidth, faceSlopes, mode, damType, erodibility } = inputs;
  const rows = estimates.flatMap((estimate) => [
    [
      BREACH_METHOD_NAMES[estimate.method],
      estimate.bottomWidth.toFixed(1),
      estimate.averageWidth.toFixed(1),
      estimate.sideSlope.toFixed(2),
      hours(estimate.formationTime),
    ],
    ...(estimate.formationTimeFromWidth === undefined
      ? []
      : [['  time from the width', '', '', '', hours(estimate.formationTimeFromWidth)]]),
  ]);
  return [
    `Dam: ${damHeight} m high, ${damType}, ${erodibility} erodibility, crest ${crestWidth} m wide, faces ${faceSlopes.join(':1 and ')}:1`,
    `Failure: ${mode}, ${breachHeight} m deep, with ${waterHeight} m of water above the floor and ${formatMeasure(volume, 'volume', 'si')} stored`,
    '',
    textTable([['Method', 'Bottom width m', 'Average width m', 'Side slope H:V', 'Time h'], ...rows], [1, 2, 3, 4]),
    '',
    `Peak outflow, as a check (Froehlich 1995): ${formatMeasure(Number(froehlichPeakOutflow(inputs).toPrecision(3)), 'discharge', 'si', 6)}`,
    XU_ZHANG_CAUTION,
  ].join('\n');
}

function printEstimates({ json, ...options }: Options): void {
  const inputs = inputsOf(options);
  const estimates = estimateBreaches(inputs);
  for (const { method, warnings } of estimates)
    for (const warning of warnings) console.error(`warning: ${BREACH_METHOD_NAMES[method]}: ${warning}`);
  console.log(json ? JSON.stringify(estimates, null, 2) : describe(inputs, estimates));
}

export function addBreachCommand(program: Command): void {
  const height = parser(LEAST, MOST.length, 'a height in metres');
  const { crestWidth, faceSlopes, mode, damType, erodibility } = BREACH_DEFAULTS;
  program
    .command('breach')
    .description("estimate an embankment dam's breach by five regressions")
    .requiredOption('--volume <m3>', 'the water stored at failure', parser(LEAST, MOST.volume, 'a volume in m³'))
    .option('--dam-height <m>', 'from the lowest ground to the crest (default: the breach height)', height)
    .option('--breach-height <m>', "from the breach's floor to the crest (default: the dam height)", height)
    .option('--water-height <m>', "from the breach's floor to the water (default: the breach height)", height)
    .option('--crest-width <m>', 'across the crest', parser(0, MOST.length, 'a width in metres'), crestWidth)
    .addOption(
      new Option('--face-slopes <up,down>', 'of the two faces, horizontal to vertical')
        .argParser(parseSlopes)
        .default(faceSlopes, faceSlopes.join()),
    )
    .addOption(new Option('--mode <mode>', 'how it fails').choices(FAILURE_MODES).default(mode))
    .addOption(new Option('--dam-type <type>', 'zoned fill counts as homogeneous').choices(DAM_TYPES).default(damType))
    .addOption(new Option('--erodibility <class>', 'of its fill').choices(ERODIBILITIES).default(erodibility))
    .option('--json', 'print JSON, with times in seconds')
    .action(printEstimates);
}
