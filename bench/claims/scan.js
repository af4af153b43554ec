// The table of docs/scan.md. Usage: node bench/claims/scan.js [BEHAVIOUR...]
import { validate } from '../../dist/index.js';
import { example, runParts } from './support.js';

const BASELINES = ['plain', 'partial-scan', 'full-scan'];
const OTHERS = ['nonscan-dft', 'variable-selection', 'control-flow', 'identity-insertion', 'deflection'];
const METHODS = [...BASELINES, 'bets', 'deflection+bets', ...OTHERS, 'rephasing'];
/** These papers assume free control lines, and the baselines are measured beside them. */
const FREE = [...BASELINES, 'bets', 'deflection+bets', 'nonscan-dft'];
const STIMULI = [{ atpg: true, effort: 0.5 }, { random: 4096 }];

async function table(name, hasState, settings = {}) {
  const runs = [];
  for (const stimulus of STIMULI) {
    for (const unresetState of hasState ? [false, true] : [false]) {
      const common = {
        behaviours: example(name),
        width: 8,
        estimates: 'none',
        unresetState,
        ...stimulus,
        ...settings,
      };
      const free = await validate({ ...common, methods: FREE, freeControl: true });
      const rest = await validate({ ...common, methods: METHODS.filter((method) => !FREE.includes(method)) });
      runs.push({ stimulus, rows: [...free.rows, ...rest.rows] });
    }
  }
  const head = [
    'Method',
    'Area',
    'Scan cells',
    'Test cycles',
    'Generated',
    'Random',
    'Generated, free',
    'Random, free',
  ];
  const lines = METHODS.flatMap((method) => {
    const own = ({ rows }) => rows.find((row) => row.method === method.replace('+', ','));
    if (!own(runs[0])) return [];
    const { area, scannedFlipFlops, testCycles } = own(runs[0]).measured;
    const coverages = ['measured', 'freeControl'].flatMap((key) =>
      STIMULI.map((stimulus) =>
        runs
          .filter((run) => run.stimulus === stimulus)
          .flatMap((run) => own(run)[key]?.faultCoverage.toFixed(1) ?? [])
          .join(' / '),
      ),
    );
    const counts = [Math.round(area), scannedFlipFlops, testCycles].map((count) =>
      count.toLocaleString('en'),
    );
    return [[`\`${method.replace('+', ',')}\``, ...counts, ...coverages]];
  });
  for (const cells of [head, head.map((_, column) => (column ? '--:' : '---')), ...lines])
    console.log(`| ${cells.join(' | ')} |`);
}

await runParts({
  iir_cascade: () => table('iir_cascade', true),
  ewf: () => table('ewf', true, { latency: { mul: 2 }, steps: 17 }),
  gcd: () => table('gcd', false),
  barcode: () => table('barcode', false),
});
