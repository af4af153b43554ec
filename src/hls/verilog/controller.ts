import { bitsFor, concatenation } from '../../formats/verilog-text.js';
import { legalName } from '../../formats/verilog-names.js';
import { SYMBOLS } from '../behaviour.js';
import { IDLE, type Machine, type Read, type State } from '../machine.js';
import { decimal, moduleText, range, wrapped } from './text.js';

/** When one bit of a control signal is 1. */
export interface ControlBit {
  states: readonly number[];
  /** What `rst` forces it to, if anything. */
  onReset?: 0 | 1;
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
  hasChain: boolean;
  isScanned: boolean;
}

export function stateBits({ states }: Machine): number {
  return bitsFor(states.length);
}

export function controllerModule(name: string, machine: Machine, ports: ControllerPorts): string {
  const { controls, conditions, hasTestMode, hasChain, isScanned } = ports;
  const { states } = machine;
  const width = stateBits(machine);
  const code = (state: number): string => states[state].name.toUpperCase();
  const active = (state: number): string => (state === IDLE ? 'starting' : states[state].name);
  const current = hasTestMode ? 'current' : 'state';

  const valueOf = ({ states: own, onReset }: ControlBit): string => {
    const terms = own.map(active);
    if (onReset === 1) terms.push('rst');
    const any = terms.join(' | ') || "1'b0";
    return onReset === 0 && terms.length > 0 ? `${terms.length > 1 ? `(${any})` : any} & ~rst` : any;
  };
  const next = ({ exit }: State, state: number): string => {
    if (state === IDLE && exit.kind === 'goto') return `starting ? ${code(exit.target)} : ${code(IDLE)}`;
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
      ...(hasTestMode ? [`  wire ${range(width)}current = test_mode ? ${code(IDLE)} : state;`] : []),
      `  wire starting = ${current} == ${code(IDLE)} && start${hasTestMode ? ' && !test_mode' : ''};`,
      ...states.flatMap((_, state) =>
        state === IDLE ? [] : [`  wire ${active(state)} = ${current} == ${code(state)};${work[state]}`],
      ),
      '',
      ...controls.map((control) => `  assign ${control.name} = ${concatenation(control.bits.map(valueOf))};`),
      '',
      '  always @(posedge clk)',
      ...(isScanned ? ['    if (test_scan_enable) {done, state} <= {state, test_scan_in};'] : []),
      `    ${isScanned ? 'else ' : ''}if (rst) {done, state} <= {1'b0, ${code(IDLE)}};`,
      `    else ${hasChain && !isScanned ? 'if (!test_scan_enable) ' : ''}begin`,
      `      done <= ${valueOf({ states: returning })};`,
      `      case (${current})`,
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
