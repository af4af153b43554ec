// The last step of each algorithm, which the thesis only names: a merged draft becomes a design with a self-test.
import { type Binding, bindPorts, groups } from '../../hls/binding.js';
import type { DataPath } from '../../hls/data-path.js';
import type { Role, SynthesisedDesign, TestHardware, UnitEmbedding } from '../../hls/design.js';
import { cheapestEmbeddings, rolesOf } from '../../hls/embedding-search.js';
import { embeddingsOf, testHardwareOf } from '../../hls/embeddings.js';
import { lifetimesOf } from '../../hls/lifetimes.js';
import type { Machine } from '../../hls/machine.js';
import { bindWithEmbeddings } from '../port-registers.js';
import { untestedDesign } from '../synthesise.js';
import type { Draft } from './draft.js';
import { dualTest } from './dual-test.js';
import type { Mergers } from './mergers.js';
import type { Node } from './nodes.js';
import { dualsOf, embeddedDegree, isCompletelyEmbedded, roleOf } from './roles.js';

const MOST_EMBEDDINGS = 1_000_000;

export function configured(mergers: Mergers): SynthesisedDesign {
  const { draft, context, figures } = mergers;
  const merged = draft.bound();
  const swapped = swapsKeepingEmbeddings(draft, merged.machine, merged.binding);
  const { machine, binding } = bindWithEmbeddings(merged.machine, (edited) => ({
    machine: edited,
    binding: {
      unitOf: merged.binding.unitOf,
      registerOf: withLoadedOperands(draft, edited, merged.binding),
      swapped,
    },
  }));
  const design = untestedDesign(draft.outline.behaviour, context, machine, binding);
  const test = selfTest(mergers, design.dataPath);
  const rows = draft.units.map((unit, index) => [
    design.dataPath.units[index].name,
    unit.members.length,
    embeddedDegree(unit),
    isCompletelyEmbedded(unit) ? 'yes' : 'no',
    dualsOf(unit).length,
  ]);
  const findings = {
    figures: {
      ...figures,
      dualRegisters: test.roles.filter((role) => role === 'dual').length,
      completelyEmbeddedUnits: draft.units.filter(isCompletelyEmbedded).length,
    },
    tables: [
      {
        title: 'Units after the last merger',
        columns: ['Unit', 'Operations', 'Embedded degree', 'Completely embedded', 'Dual registers'],
        rows,
      },
    ],
  };
  return { ...design, test: { ...test, findings } };
}

/** The usual swaps of operands, for each unit whose generators they leave on different ports. */
function swapsKeepingEmbeddings(draft: Draft, machine: Machine, { unitOf, registerOf }: Binding): boolean[] {
  const swapped = bindPorts(machine, unitOf, registerOf);
  for (const { members, embedding } of draft.units) {
    const drives = (register: Node | undefined, port: number): boolean =>
      members.some((task) => {
        const read = machine.tasks[task].operands[port ^ Number(swapped[task])];
        return !register || (read.from === 'value' && draft.registerOf[read.index] === register);
      });
    const { left, right } = embedding!;
    if ([0, 1].some((port) => drives(left, port) && drives(right, 1 - port))) continue;
    for (const task of members) swapped[task] = false;
  }
  return swapped;
}

/** A constant or a copy that is loaded for the test's sake goes to a free generator, a free plain register or a new one. */
function withLoadedOperands({ registers }: Draft, machine: Machine, binding: Binding): number[] {
  const registerOf = [...binding.registerOf];
  if (machine.values.length === registerOf.length) return registerOf;
  const { conflicts } = lifetimesOf(machine);
  for (let value = registerOf.length; value < machine.values.length; value++) {
    const held = groups(registerOf);
    const free = [...held.keys()].filter((each) => held[each].every((other) => !conflicts[value].has(other)));
    const withRole = (role: Role): number | undefined =>
      free.find((each) => (each < registers.length ? roleOf(registers[each]) : 'generator') === role);
    registerOf.push(withRole('generator') ?? withRole('plain') ?? held.length);
  }
  return registerOf;
}

/** Each unit takes an embedding that the draft's roles serve, or else come nearest to. Spare roles are released. */
function selfTest(
  { draft: { registers }, settings, context, prices }: Mergers,
  dataPath: DataPath,
): TestHardware {
  const missing = ({ left, right, signature }: UnitEmbedding): number =>
    [registers[left]?.generates, registers[right]?.generates, registers[signature]?.compacts].filter(
      (jobs) => !jobs,
    ).length;
  const candidates = dataPath.units.flatMap((_, unit) => {
    const all = embeddingsOf(dataPath, unit);
    const least = all.reduce((fewest, each) => Math.min(fewest, missing(each)), Infinity);
    return all.length > 0 ? [all.filter((each) => missing(each) === least)] : [];
  });
  const widths = dataPath.registers.map(({ width }) => width);
  const { embeddings, optimal } = cheapestEmbeddings(candidates, widths, { prices, limit: MOST_EMBEDDINGS });
  if (!optimal) context.limitReached('the release of spare test roles stopped early');

  const needed = rolesOf(embeddings, widths.length);
  const hasBothJobs = (role: Role): boolean => role === 'bilbo' || role === 'cbilbo';
  const { fallback } = settings;
  if (fallback === 'bilbo' || !needed.some(hasBothJobs)) return testHardwareOf(dataPath, embeddings);
  const roles = needed.map((role) => (hasBothJobs(role) ? fallback : role));
  if (fallback === 'cbilbo') return testHardwareOf(dataPath, embeddings, roles);
  return { ...testHardwareOf(dataPath, embeddings), ...dualTest(dataPath, embeddings, roles) };
}
