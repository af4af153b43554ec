import { counted, listed } from '../../diagnostics/wording.js';
import { type Multiplexer, registerName, type Source } from '../data-path.js';
import type { Role, SynthesisedDesign } from '../design.js';
import { sourceFor } from '../embeddings.js';
import { functionalFacts, functionalSummary } from '../functional-summary.js';
import { bold, cell, FAINT, filled, graph, lines, SHADE, small, table, text } from './dot.js';
import { wired } from './names.js';

const ROLES: Record<Role, { label: string; colour: string }> = {
  plain: { label: 'plain', colour: '#ffffff' },
  scan: { label: 'scan', colour: '#fef08a' },
  generator: { label: 'generator', colour: '#bbf7d0' },
  signature: { label: 'signature', colour: '#bfdbfe' },
  bilbo: { label: 'BILBO', colour: '#e9d5ff' },
  cbilbo: { label: 'CBILBO', colour: '#fca5a5' },
  dual: { label: 'dual', colour: '#a5f3fc' },
  circular: { label: 'circular', colour: '#fbcfe8' },
};
const PATTERNS = '#15803d';
const UNIT = '#ffedd5';
const MOST_VALUES = 4;

/** More wires than this cannot be told apart, and are slow to lay out. */
const MOST_WIRES = 120;
const MOST_UNITS_LISTED = 12;
const MOST_POINTS_LISTED = 16;

/** A multiplexer's input as a cell of its column. */
interface Input {
  source: Source;
  label: string;
  isTestPath: boolean;
}

/**
 * Registers stand on the left and units on the right. The ways back are shown by name, as on a schematic,
 * since drawing them as wires hides the rest.
 */
export function dataPathGraph(design: SynthesisedDesign): string {
  const { units, registers } = design.dataPath;
  const ports = units.map((_, unit) => portInputs(design, unit));
  const wires = ports.flatMap((sides, unit) =>
    sides.flatMap((inputs, side) =>
      inputs.flatMap(({ source, isTestPath }, input) => {
        if (source.from !== 'register') return [];
        const style = isTestPath ? `color="${PATTERNS}" penwidth=2` : `color="${FAINT}"`;
        return [`r${source.index}:out:e -> u${unit}:in${side}_${input}:w [${style}]`];
      }),
    ),
  );
  const isLarge = wires.length > MOST_WIRES;
  const registerTables = registers.map((_, register) => registerTable(design, register));
  const unitTables = units.map((_, unit) => unitTable(design, unit, ports[unit]));
  const heading = [
    bold(
      `Data path of ${design.machine.name}: ${counted(registers.length, 'register')}, ${counted(units.length, 'unit')}`,
    ),
    small('The cells to the left of a register or port name its sources. Two or more make a multiplexer.'),
    ...(isLarge ? [small('Simplified, because it is large: no wires are drawn.')] : []),
    ...legend(design, isLarge),
    ...pointLines(design),
    ...functionalLines(design),
  ];
  if (isLarge) return graph('data path', heading, [`parts [label=<${grid([registerTables, unitTables])}>]`]);
  return graph('data path', heading, [
    'graph [rankdir=LR ranksep=2.2 nodesep=0.2]',
    ...registerTables.map((label, register) => `r${register} [label=<${label}>]`),
    ...unitTables.map((label, unit) => `u${unit} [label=<${label}>]`),
    ...wires,
  ]);
}

function legend({ test, dataPath }: SynthesisedDesign, isLarge: boolean): string[] {
  const used = Object.entries(ROLES).filter(([role]) => test.roles.includes(role as Role));
  if (used.every(([role]) => role === 'plain')) return [];
  const swatches = table([used.map(([, { label, colour }]) => cell(small(label), filled(colour)))]);
  if (test.sessions.length === 0) return [swatches];
  const sessions = test.sessions.map((session, number) =>
    small(
      `Session ${number} tests ${listed(
        session.map(({ unit }) => dataPath.units[unit].name),
        MOST_UNITS_LISTED,
      )}`,
    ),
  );
  const paths = `Green ${isLarge ? 'cells' : 'cells and wires'} carry patterns, and blue cells responses.`;
  return [swatches, lines([small(paths), ...sessions])];
}

function functionalLines(design: SynthesisedDesign): string[] {
  const summary = functionalSummary(design);
  if (!summary) return [];
  const facts = functionalFacts(summary).map(([label, phrase]) => `${label}: ${phrase}`);
  return [lines(['The functional self-test is not drawn.', ...facts].map(small))];
}

function pointLines(design: SynthesisedDesign): string[] {
  const { machine, dataPath, test } = design;
  const { points = [] } = test;
  const described = points.slice(0, MOST_POINTS_LISTED).map(({ pin, site, index, source }) => {
    const place = {
      register: () => `the input of ${registerName(index)}`,
      unit: () => `the result of ${dataPath.units[index].name}`,
      output: () => `output ${machine.outputs[index].name}`,
      condition: () => `the condition of ${machine.states[index].name}`,
    }[site]();
    return `${pin} ${source === 'inverse' ? 'inverts' : `puts ${sourceName(design, source)} on`} ${place}`;
  });
  if (points.length > described.length)
    described.push(`and ${points.length - described.length} more test points`);
  return points.length > 0 ? [lines(described.map(small))] : [];
}

function sourceName({ machine, dataPath }: SynthesisedDesign, source: Source): string {
  if (source.from === 'constant') return String(source.value);
  const { index, wiring } = source;
  if (source.from === 'register') return wired(registerName(index), dataPath.registers[index].width, wiring);
  if (source.from === 'unit')
    return wired(dataPath.units[index].name, dataPath.units[index].resultWidth, wiring);
  return `input ${machine.inputs[index].name}`;
}

function inputsOf(design: SynthesisedDesign, { sources }: Multiplexer, tested: readonly number[]): Input[] {
  return sources.map((source, input) => ({
    source,
    label: sourceName(design, source),
    isTestPath: tested.includes(input),
  }));
}

function portInputs(design: SynthesisedDesign, unit: number): Input[][] {
  const own = design.test.sessions.flat().filter((embedding) => embedding.unit === unit);
  return design.dataPath.units[unit].ports.map((port, side) =>
    inputsOf(
      design,
      port,
      own.map(({ left, right }) => sourceFor(port, 'register', side === 0 ? left : right)),
    ),
  );
}

function inputCell({ label, isTestPath }: Input, testColour: string, attributes: string = ''): string {
  return cell(small(label), `${filled(isTestPath ? testColour : SHADE)} ${attributes}`);
}

function registerTable(design: SynthesisedDesign, index: number): string {
  const { machine, dataPath, test, binding } = design;
  const { width, values, input } = dataPath.registers[index];
  const role = test.roles[index];
  const compacted = test.sessions.flat().filter(({ signature }) => signature === index);
  const inputs = inputsOf(
    design,
    input,
    compacted.map(({ unit }) => sourceFor(input, 'unit', unit)),
  );
  const outputs = machine.outputs.filter(({ value }) => binding.registerOf[value] === index);
  const label = lines([
    bold(role === 'plain' ? registerName(index) : `${registerName(index)} ${ROLES[role].label}`),
    small(counted(width, 'bit')),
    small(
      listed(
        values.map((value) => machine.values[value].name),
        MOST_VALUES,
      ),
    ),
    ...outputs.map(({ name }) => small(`output ${name}`)),
  ]);
  const [first = cell(small('reset')), ...rest] = inputs.map((each) =>
    inputCell(each, ROLES.signature.colour),
  );
  const body = cell(
    label,
    `PORT="out" ROWSPAN="${rest.length + 1}" WIDTH="130" ${filled(ROLES[role].colour)}`,
  );
  return table([[first, body], ...rest.map((each) => [each])]);
}

function unitTable({ dataPath, test }: SynthesisedDesign, index: number, ports: readonly Input[][]): string {
  const { name, width, functions, type } = dataPath.units[index];
  const timing = `${counted(type.latency, 'step')}${type.pipelined ? ', pipelined' : ''}`;
  const tests = test.sessions.flatMap((session, number) =>
    session
      .filter(({ unit }) => unit === index)
      .flatMap(({ left, right, signature }) => [
        text(`session ${number}`),
        small(`${registerName(left)}, ${registerName(right)} → ${registerName(signature)}`),
      ]),
  );
  const label = lines([
    bold(name),
    small(`${[...new Set(functions.map(({ operator }) => operator))].join(', ')}; ${counted(width, 'bit')}`),
    ...(type.latency > 1 ? [small(timing)] : []),
    ...tests,
    ...(test.untested.some(({ unit }) => unit === index) ? [text('untested')] : []),
  ]);
  const rows = ports.flatMap((inputs, side) =>
    inputs.map((each, input) => [
      inputCell(each, ROLES.generator.colour, `PORT="in${side}_${input}"`),
      ...(input === 0 ? [cell(small(side === 0 ? 'left' : 'right'), `ROWSPAN="${inputs.length}"`)] : []),
    ]),
  );
  rows[0].push(cell(label, `ROWSPAN="${rows.length}" WIDTH="100" ${filled(UNIT)}`));
  return table(rows);
}

/** Each group of tables in rows of its own, the whole being roughly square. */
function grid(groups: readonly (readonly string[])[]): string {
  const columns = Math.ceil(Math.sqrt(groups.flat().length));
  const rows = groups.flatMap((group) =>
    Array.from({ length: Math.ceil(group.length / columns) }, (_, row) =>
      group.slice(row * columns, (row + 1) * columns).map((each) => cell(each, 'CELLPADDING="8"')),
    ),
  );
  return table(rows, 0);
}
