import { refuse } from '../diagnostics/diagnostic.js';
import { quoted } from '../diagnostics/wording.js';
import { bets } from './bets/bets.js';
import { bistResources } from './bist-resources/bist-resources.js';
import { compatibilityClasses } from './compatibility-classes/compatibility-classes.js';
import { controlFlow } from './control-flow/control-flow.js';
import { conventionalBist } from './conventional-bist/conventional-bist.js';
import { deflection } from './deflection/deflection.js';
import { functionalBist } from './functional-bist/functional-bist.js';
import { identityInsertion } from './identity-insertion/identity-insertion.js';
import { integratedBistSynthesis } from './integrated-bist-synthesis/integrated-bist-synthesis.js';
import type { Method } from './method.js';
import { nonscanDft } from './nonscan-dft/nonscan-dft.js';
import { partialScan } from './partial-scan/partial-scan.js';
import { ralloc } from './ralloc/ralloc.js';
import { redundantComputations } from './redundant-computations/redundant-computations.js';
import { REGISTERS } from './register-files.js';
import { rephasing } from './rephasing/rephasing.js';
import { syntest } from './syntest/syntest.js';
import { testSessions } from './test-sessions/test-sessions.js';
import { timeConstrainedBist } from './time-constrained-bist/time-constrained-bist.js';
import { variableSelection } from './variable-selection/variable-selection.js';
import { wiringAwareBist } from './wiring-aware-bist/wiring-aware-bist.js';

const plain: Method = { name: 'plain', summary: 'Adds no test hardware', options: [REGISTERS] };

const fullScan: Method = {
  name: 'full-scan',
  summary: 'Puts every flip-flop in a scan chain',
  options: [REGISTERS],
  addTest: ({ dataPath }) => ({
    roles: dataPath.registers.map(() => 'scan'),
    sessions: [],
    untested: [],
    scansControl: true,
  }),
};

export const METHODS: readonly Method[] = [
  plain,
  partialScan,
  fullScan,
  conventionalBist,
  ralloc,
  bistResources,
  syntest,
  testSessions,
  redundantComputations,
  compatibilityClasses,
  integratedBistSynthesis,
  timeConstrainedBist,
  wiringAwareBist,
  bets,
  deflection,
  nonscanDft,
  variableSelection,
  controlFlow,
  rephasing,
  identityInsertion,
  functionalBist,
];

export function methodNamed(name: string): Method {
  return (
    METHODS.find((method) => method.name === name) ??
    refuse(
      'unknown-method',
      `there is no method ${quoted(name)}`,
      `Use one of ${METHODS.map((method) => method.name).join(', ')}.`,
    )
  );
}
