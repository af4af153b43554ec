import type { ChoiceOption, NumberOption } from '../options.js';

export const TEST_COST: ChoiceOption<'on' | 'off'> = {
  name: 'bets-test-cost',
  summary:
    "Whether testability guides synthesis. Off gives the paper's original design, whose loops are cut afterwards",
  choices: ['on', 'off'],
};

export const CANDIDATES: ChoiceOption<'any' | 'delays'> = {
  name: 'bets-scan-variables',
  summary: 'Whether any variable may cut a loop of the flow graph, or only the input of a delay',
  choices: ['any', 'delays'],
};

export const SCAN_LIMIT: NumberOption = {
  name: 'bets-scan-limit',
  summary: 'The most scan registers. Without it, as many as leave only self-loops',
  least: 0,
  most: 10_000,
  isWhole: true,
};

export const RUNS: NumberOption = {
  name: 'bets-runs',
  summary: 'How many runs to keep the best of. Without it, as many as a fixed amount of work allows',
  least: 1,
  most: 100_000,
  isWhole: true,
};

export const BACKTRACKS: NumberOption = {
  name: 'bets-backtracks',
  summary:
    'How often each of the best runs takes back a few placements. Without it, as often as a fixed amount of work allows',
  least: 0,
  most: 1_000_000,
  isWhole: true,
};

export const SEED = {
  name: 'bets-seed',
  summary: 'The seed of the random walks and of the runs',
  least: 0,
  most: Number.MAX_SAFE_INTEGER,
  isWhole: true,
  fallback: 1,
} satisfies NumberOption;
