import { counted, grouped, printable } from '../diagnostics/wording.js';
import type { MethodsResult } from '../flows/methods.js';
import type { Measurement, SynthResult, UnitResult } from '../flows/synth-result.js';
import type { Role } from '../hls/design.js';
import { functionalFacts } from '../hls/functional-summary.js';
import { page } from './coverage-text.js';
import { percent, seconds, table } from './table.js';
import { targetSections, verdictText } from './target-text.js';

export const PART_LABELS: Record<keyof Measurement['parts'], string> = {
  units: 'Units',
  registers: 'Registers',
  multiplexers: 'Multiplexers',
  controller: 'Controller',
  testLogic: 'Test logic',
  ports: 'Ports',
};

const ROLE_NOUNS: Record<Role, [string, string?]> = {
  generator: ['generator'],
  signature: ['signature register'],
  bilbo: ['BILBO'],
  cbilbo: ['CBILBO'],
  dual: ['dual', 'dual'],
  circular: ['circular', 'circular'],
  scan: ['scanned', 'scanned'],
  plain: ['plain', 'plain'],
};

export const whole = (value?: number): string => (value === undefined ? '-' : grouped(Math.round(value)));
export const share = (value?: number): string => (value === undefined ? '-' : percent(value));
export const signed = (value: number): string => `${value > 0 ? '+' : ''}${value.toFixed(1)}%`;

/** The result as the terminal report. */
export function synthText(result: SynthResult): string {
  const { sessions, units, figures, tables = [], limitsReached, written } = result;
  const inSession = (index: number): string =>
    units.flatMap(({ name, test }) => (test?.session === index ? name : [])).join(', ') || 'all, by calls';
  return page([
    table(summaryRows(result), 2),
    table(estimateRows(result)),
    table(partRows(result)),
    table(functionalRows(result), 2),
    sessions.length > 0
      ? table(
          [
            ['Session', 'Golden signature', 'Units'],
            ...sessions.map(({ name, signature }, index) => [name, signature, inSession(index)]),
          ],
          3,
        )
      : [],
    [...table(unitRows(units), 3), ...units.flatMap(unitNotes)],
    Object.keys(figures).length > 0
      ? table([
          ["The method's figures", ''],
          ...Object.entries(figures).map(([name, value]) => [`  ${name}`, String(value)]),
        ])
      : [],
    ...tables.map(({ title, columns, rows }) => [
      title,
      ...table([columns, ...rows.map((row) => row.map(String))]),
    ]),
    ...(result.target ? targetSections(result.target) : []),
    limitsReached.map((what) => `Search limit: ${what}`),
    written.length > 0 ? ['Written:', ...written.map((path) => `  ${printable(path)}`)] : [],
  ]);
}

export function functionalRows({ functionalTest }: SynthResult): [string, string][] {
  if (!functionalTest) return [];
  return functionalFacts(functionalTest).map(([label, phrase]) => [label, printable(phrase)]);
}

export function estimateRows({ estimate, measured }: SynthResult): string[][] {
  return [
    ['', 'Estimate', 'Measured'],
    ['Area', whole(estimate.area), whole(measured.area)],
    ['Overhead, against plain', signed(estimate.overhead), signed(measured.overhead)],
    ['Test cycles', whole(estimate.testCycles), whole(measured.testCycles)],
    ['Fault coverage', share(estimate.faultCoverage), share(measured.faultCoverage)],
    ['Test coverage', share(estimate.testCoverage), share(measured.testCoverage)],
  ];
}

export function partRows({ estimate, measured }: SynthResult): string[][] {
  const parts = (Object.keys(PART_LABELS) as (keyof typeof PART_LABELS)[]).flatMap((part) => {
    const [own, guess] = [measured.parts[part], part === 'ports' ? undefined : estimate.parts[part]];
    return own
      ? [
          [
            PART_LABELS[part],
            whole(guess?.area),
            whole(own.area),
            grouped(own.faults.total),
            share(guess?.faultCoverage),
            share(own.faultCoverage),
          ],
        ]
      : [];
  });
  return [['Part', 'Est. area', 'Area', 'Faults', 'Est. coverage', 'Coverage'], ...parts];
}

export function summaryRows(result: SynthResult): [string, string][] {
  const { design, method, steps, units, registers, multiplexerInputs, measured, callsChecked, timing } =
    result;
  const types = [...new Set(units.map(({ type }) => type))];
  const roles = Object.entries(ROLE_NOUNS).flatMap(([role, nouns]) => {
    const count = registers.filter((register) => register.role === role).length;
    return count > 0 ? counted(count, ...nouns) : [];
  });
  return [
    ['Design', `${printable(design)}, by ${method}`],
    ['Schedule', counted(steps, 'step') + overlapText(result)],
    [
      'Units',
      types.map((type) => `${units.filter((unit) => unit.type === type).length} ${type}`).join(', ') ||
        'none',
    ],
    ['Registers', roles.join(', ') || 'none'],
    ['Multiplexers', counted(multiplexerInputs, 'input')],
    [
      'Gates',
      `${grouped(measured.netlist.cells - measured.netlist.flipFlops)}, and ${counted(measured.netlist.flipFlops, 'flip-flop')}; equal to the behaviour on ${counted(callsChecked, 'call')}`,
    ],
    ['Test', stimulusText(result)],
    ...(result.target ? [['Target', verdictText(result.target)] as [string, string]] : []),
    ...(result.freeControl
      ? [['Free control', freeControlText(result.freeControl)] as [string, string]]
      : []),
    [
      'Time',
      `${seconds(timing.synthesiseMs)} to ${result.target ? 'search' : 'synthesise'}, ${seconds(timing.loadMs)} to lower, ${seconds(timing.simulateMs)} to simulate`,
    ],
  ];
}

function overlapText({ overlap }: SynthResult): string {
  if (!overlap) return '';
  const late = overlap.lag > 0 ? `, and its outputs ${counted(overlap.lag, 'sample')} later` : '';
  return `, overlapped: a sample every ${counted(overlap.period, 'clock')}${late}`;
}

function freeControlText({
  faultCoverage,
  faults,
  patterns,
}: NonNullable<SynthResult['freeControl']>): string {
  return `${percent(faultCoverage)} of the data path's ${counted(faults.total, 'fault')}, under ${counted(patterns, 'pattern')}`;
}

function stimulusText({ measured, sessions }: SynthResult): string {
  const { stimulus, patterns, seed, effort, efficiency = 0, scannedFlipFlops } = measured;
  if (stimulus === 'self-test') {
    const isEven = sessions.every(({ cycles }) => cycles === sessions[0].cycles);
    const length = isEven
      ? ` of ${counted(sessions[0].cycles, 'pattern')}`
      : `, with ${counted(patterns, 'pattern')} in all`;
    return `its own self-test, by signature: ${counted(sessions.length, 'session')}${length}`;
  }
  const scan =
    scannedFlipFlops > 0 ? `, with ${counted(scannedFlipFlops, 'scan cell')} loaded and observed` : '';
  if (stimulus === 'random') return `${counted(patterns, 'random pattern')} from seed ${seed}${scan}`;
  return `${counted(patterns, 'generated pattern')} at effort ${effort}${scan}; ${percent(efficiency)} of faults detected or proved to have no test`;
}

/** Under a heading; or nothing, without a self-test. */
export function unitRows(units: UnitResult[]): string[][] {
  if (!units.some(({ test, untested }) => test ?? untested)) return [];
  const rows = units.map(({ name, test, faultCoverage }) => [
    name,
    printable(test?.generators.join(', ') ?? '-'),
    printable(test?.signature ?? '-'),
    share(faultCoverage),
    share(test?.alone),
  ]);
  return [['Unit', 'Generators', 'Signature', 'Coverage', 'Alone'], ...rows];
}

export function unitNotes({ name, test, untested }: UnitResult): string[] {
  if (untested) return [`${name} is not tested: ${printable(untested)}`];
  return test?.causes.length
    ? [`${name} falls short of its coverage alone. It loses:`, ...test.causes.map((cause) => `  ${cause}`)]
    : [];
}

export function methodsText({ methods }: MethodsResult): string {
  return page([
    table(
      methods.flatMap(({ name, summary, options }) => [
        [name, summary],
        ...options.map((option) => ['', `  ${optionText(option)}`]),
      ]),
      2,
    ),
  ]);
}

function optionText(option: MethodsResult['methods'][number]['options'][number]): string {
  if ('form' in option) return `--option ${option.name}=${option.form}: ${option.summary}`;
  const [values, fallback] =
    'choices' in option ? [option.choices.join('|'), option.choices[0]] : ['N', option.fallback];
  return `--option ${option.name}=${values}: ${option.summary}${fallback === undefined ? '' : ` (default: ${fallback})`}`;
}
