import { checkPlan } from '../bist/plan-checks.js';
import { defaultSeed, type Plan } from '../bist/plan.js';
import { NARROWEST, primitivePolynomial, WIDEST } from '../bist/polynomials.js';
import type { Feedback } from '../bist/registers.js';
import { refuse } from '../diagnostics/diagnostic.js';
import { MOST_PATTERNS } from '../stimulus/block.js';
import type { Holds } from '../stimulus/holds.js';
import { checkChoice } from './design.js';
import { checkCount } from './run-options.js';

export interface PlanOptions {
  /** A plan file, instead of the options from `cycles` to `chains`. */
  plan?: string;
  /** How many patterns. The default is 1,000. */
  cycles?: number;
  /** Polynomials with their top term, or widths for primitive ones. The default is 32 bits. */
  lfsr?: bigint | number;
  lfsrWidth?: number;
  misr?: bigint | number;
  misrWidth?: number;
  seed?: bigint | number;
  feedback?: Feedback;
  /** The default is one for every 32 flip-flops. */
  chains?: number;
  /** Inputs to keep at one value in every session. */
  hold?: Holds;
}

const DEFAULT_CYCLES = 1000;
const DEFAULT_WIDTH = 32;
export const PLAN_FIELDS = [
  'cycles',
  'lfsr',
  'lfsrWidth',
  'misr',
  'misrWidth',
  'seed',
  'feedback',
  'chains',
] as const;

export async function planOf(options: PlanOptions): Promise<Plan> {
  const { plan: file } = options;
  const surplus = file === undefined ? undefined : PLAN_FIELDS.find((field) => options[field] !== undefined);
  if (surplus) {
    refuse(
      'usage',
      `--${surplus.replace('Width', '-width')} and --plan were both given`,
      'Put the value in the plan, or leave the plan out.',
    );
  }
  const plan =
    file === undefined ? simplePlan(options) : (await import('../bist/plan-reader.js')).readPlan(file);
  checkPlan(plan, file === undefined ? undefined : { file });
  return plan;
}

function simplePlan({ cycles = DEFAULT_CYCLES, seed, feedback, chains, ...options }: PlanOptions): Plan {
  checkCount('--cycles', cycles, 1, MOST_PATTERNS);
  checkCount('--chains', chains, 1, MOST_PATTERNS);
  checkChoice('--feedback', feedback, ['internal', 'external']);
  const polynomial = polynomialOf('--lfsr', options.lfsr, options.lfsrWidth);
  return {
    registers: [
      {
        name: 'lfsr',
        role: 'generator',
        polynomial,
        seed: seed === undefined ? defaultSeed(polynomial) : wide('--seed', seed),
        feedback,
      },
      {
        name: 'misr',
        role: 'signature',
        polynomial: polynomialOf('--misr', options.misr, options.misrWidth),
      },
    ],
    chains,
    sessions: [{ name: 'main', cycles }],
  };
}

function polynomialOf(flag: string, polynomial?: bigint | number, width?: number): bigint {
  checkCount(`${flag}-width`, width, NARROWEST, WIDEST);
  if (polynomial === undefined) return primitivePolynomial(width ?? DEFAULT_WIDTH);
  if (width !== undefined)
    refuse(
      'usage',
      `${flag} and ${flag}-width were both given`,
      'A polynomial has its width; give one or the other.',
    );
  return wide(flag, polynomial);
}

export function wide(flag: string, value: bigint | number): bigint {
  if ((typeof value === 'bigint' || Number.isSafeInteger(value)) && value >= 0) return BigInt(value);
  refuse('usage', `${flag} cannot be ${value}`, 'Give a whole number, as a bigint if it is large.');
}
