import { bitsFor, concatenation } from '../../formats/verilog-text.js';
import { legalName } from '../../formats/verilog-names.js';
import { SYMBOLS } from '../behaviour.js';
import { IDLE, type Machine, type Read, type State } from '../machine.js';
import type { Moment, OverlapTiming } from '../overlap.js';
import { decimal, moduleText, range, wrapped } from './text.js';

/** When one bit of a control signal is 1. */
export interface ControlBit {
  states: readonly number[];
  /** What `rst` forces it to, if anything. */
  onReset?: 0 | 1;
  /** True if `IDLE` means all the time that it waits, and not just the clock of `start`. */
  isSteady?: boolean;
  /** True if it is 1 in every state. */
  always?: boolean;
  /** During start-up, when it is 1 as well, and when it is 0 all the same. */
  also?: readonly Moment[];
  unless?: readonly Moment[];
}

export interface Control {
  name: string;
  /** The highest first. */
  bits: readonly ControlBit[];
  /** True for a multiplexer's selects. */
  isOneHot?: boolean;
}

export interface ControllerPorts {
  controls: readonly Control[];
  /** By branching state, the input that has its condition. */
  conditions: ReadonlyMap<number, string>;
  /** A self-test silences the controller. A scan chain passes through it, or else makes it wait. */
  hasTestMode: boolean;
  /** True if it keeps its state while it is silenced. */
  pauses?: boolean;
  hasChain: boolean;
  isScanned: boolean;
  overlap?: OverlapTiming;
}

export function stateBits({ states }: Machine): number {
  return bitsFor(states.length);
}

/** Of the counter that tells the first calls apart. */
export function callBits(overlap?: OverlapTiming): number {
  return overlap?.callsCounted ? bitsFor(overlap.callsCounted + 1) : 0;
}

export function controllerModule(name: string, machine: Machine, ports: ControllerPorts): string {
  const { controls, conditions, hasTestMode, pauses, hasChain, isScanned, overlap } = ports;
  const { states } = machine;
  const width = stateBits(machine);
  const code = (state: number): string => states[state].name.toUpperCase();
  const active = (state: number): string => (state === IDLE ? 'starting' : states[state].name);
  const current = hasTestMode ? 'current' : 'state';

  const { restarts = false, lag = 0, callsCounted = 0 } = overlap ?? {};
  const [last, counter] = [states.length - 1, callBits(overlap)];
  const awake = hasTestMode ? ' && !test_mode' : '';
  const stored = counter > 0 ? 'calls, state' : 'state';

  const steady = (state: number): string => (state === IDLE ? 'waiting' : active(state));
  const during = ({ state, call }: Moment): string =>
    `${state === undefined ? '' : `${steady(state)} & `}calls == ${decimal(counter, call)}`;
  const valueOf = ({
    states: own,
    onReset,
    isSteady,
    always,
    also = [],
    unless = [],
  }: ControlBit): string => {
    const terms = [...own.map(isSteady ? steady : active), ...also.map(during)];
    if (onReset === 1) terms.push('rst');
    if (always) terms.push("1'b1");
    const any = terms.join(' | ') || "1'b0";
    const barred = [...(onReset === 0 ? ['~rst'] : []), ...unless.map((each) => `~(${during(each)})`)];
    return barred.length > 0 && terms.length > 0
      ? [terms.length > 1 ? `(${any})` : any, ...barred].join(' & ')
      : any;
  };
  const assignments = controls.map(
    (control) => `  assign ${control.name} = ${concatenation(control.bits.map(valueOf))};`,
  );
  const waits = controls.some(({ bits }) =>
    bits.some(
      ({ states: own, isSteady, also = [] }) =>
        (isSteady && own.includes(IDLE)) || also.some(({ state }) => state === IDLE),
    ),
  );
  const next = ({ exit }: State, state: number): string => {
    if (state === IDLE || (restarts && state === last)) return `starting ? ${code(IDLE + 1)} : ${code(IDLE)}`;
    if (exit.kind !== 'branch') return code(exit.kind === 'goto' ? exit.target : IDLE);
    return `${conditions.get(state)} ? ${code(exit.whenOne)} : ${code(exit.whenZero)}`;
  };
  const returning = [...states.keys()].filter((state) => states[state].exit.kind === 'return');
  const work = workByState(machine);

  return moduleText(
    'The controller: a state for each step, and the selects and loads of the data path.',
    name,
    [
      ...['clk', 'rst', 'start', ...conditions.values()].map((port) => `input  wire ${port}`),
      ...(hasTestMode ? ['input  wire test_mode'] : []),
      ...(hasChain ? ['input  wire test_scan_enable'] : []),
      ...(isScanned ? ['input  wire test_scan_in'] : []),
      'output reg  done',
      ...controls.map((control) => `output wire ${range(control.bits.length)}${control.name}`),
    ],
    [
      wrapped(
        `  localparam ${range(width)}`,
        states.map((_, state) => `${code(state)} = ${decimal(width, state)}`),
        ', ',
        ';',
      ),
      '',
      `  reg ${range(width)}state;`,
      ...(counter > 0
        ? [`  reg ${range(counter)}calls;  // How many have ended since the reset, up to ${callsCounted}`]
        : []),
      ...(hasTestMode ? [`  wire ${range(width)}current = test_mode ? ${code(IDLE)} : state;`] : []),
      ...(waits ? [`  wire waiting = ${current} == ${code(IDLE)}${awake};`] : []),
      `  wire starting = ${restarts ? `(${current} == ${code(IDLE)} || ${current} == ${code(last)})` : `${current} == ${code(IDLE)}`} && start${awake};`,
      ...states.flatMap((_, state) =>
        state === IDLE ? [] : [`  wire ${active(state)} = ${current} == ${code(state)};${work[state]}`],
      ),
      '',
      ...assignments,
      '',
      '  always @(posedge clk)',
      ...(isScanned ? [`    if (test_scan_enable) {done, ${stored}} <= {${stored}, test_scan_in};`] : []),
      `    ${isScanned ? 'else ' : ''}if (rst) {done, ${stored}} <= {${decimal(counter + 1, 0)}, ${code(IDLE)}};`,
      `    else ${hasChain && !isScanned ? 'if (!test_scan_enable) ' : pauses ? 'if (!test_mode) ' : ''}begin`,
      `      done <= ${valueOf({ states: returning })}${lag > 0 ? ` && calls >= ${decimal(counter, lag)}` : ''};`,
      ...(counter > 0
        ? [
            `      if (${active(last)} && calls < ${decimal(counter, callsCounted)}) calls <= calls + ${decimal(counter, 1)};`,
          ]
        : []),
      `      case (${pauses ? 'state' : current})`,
      ...states.map((each, state) => `        ${code(state)}: state <= ${next(each, state)};`),
      `        default: state <= ${code(IDLE)};`,
      '      endcase',
      '    end',
    ],
  );
}

/** By state, a comment on the operations that begin in it. */
function workByState({ states, tasks, values }: Machine): string[] {
  const shown = (read: Read): string =>
    read.from === 'constant' ? String(read.value) : legalName(values[read.index].name);
  const work = states.map((): string[] => []);
  for (const { operator, operands, result, states: own } of tasks)
    work[own[0]].push(
      `${legalName(values[result].name)} = ${operands.map(shown).join(` ${SYMBOLS[operator]} `)}`,
    );
  return work.map((items) => (items.length > 0 ? `  // ${items.join('; ')}` : ''));
}
