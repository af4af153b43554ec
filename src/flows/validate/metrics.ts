import { median } from 'simple-statistics';
import { type Claim, judge, type Judgement, type Sample } from '../../testability/judgement.js';
import { type Comparison, ESTIMATES } from './estimates.js';
import type { Outcome } from './jobs.js';
import { type EstimateName, QUANTITIES, SUBJECTS } from './observations.js';

/** An estimate against one measured quantity. */
export interface Correlation extends Omit<Judgement, 'naive'>, Pick<Claim, 'expects'> {
  against: string;
  /** What one sample is. */
  sample: string;
  /** What stands for the estimate, if that is not defined on such a sample. */
  as?: string;
  /** True if each sample is ranked only against the like ones of its own behaviour. */
  withinBehaviour: boolean;
  naive: Judgement['naive'] & { name: string };
  /** If the measurement comes from a test: its least and greatest length, and the median coverage that it reached. */
  test?: { patterns: [number, number]; coverage: number };
}

export interface Metric extends Correlation {
  name: string;
  title: string;
  /** For a lower bound, how many of the samples it exceeds. */
  violations?: number;
  /** For a figure of a design or a unit, how it goes with measured coverage. */
  coverage?: Correlation;
  /** What it could not take, and why. */
  skipped: { reason: string; designs: string[] }[];
}

/** What was found of one design. */
export interface Study extends Pick<Outcome, 'observations' | 'skips'> {
  behaviour: string;
  /** Such as `fir by ralloc`. */
  label: string;
}

const TESTED = [
  'unitCoverage',
  'firstDetection',
  'unitsCoverage',
  'shortTest',
  'coverage',
  'instanceCoverage',
];
const OWN_METHODS: Partial<Record<EstimateName, string>> = {
  bistAreaEstimate: 'bist-resources',
  bistGates: 'compatibility-classes',
  conversionArea: 'wiring-aware-bist',
};

export function metricOf(name: EstimateName, studies: readonly Study[]): Metric {
  const { title, claim, coverage, isLowerBound } = ESTIMATES[name];
  const skipped = skipsOf(name, claim, studies);
  const samples = samplesOf(name, claim, studies);
  const own = correlationOf(samples, claim);
  const absence = OWN_METHODS[name]
    ? `only ${OWN_METHODS[name]} gives it, and made no design`
    : `the run has no sample that gives it, which would be ${own.sample}`;
  const isViolated = ({ estimate, measured, observation }: Found): boolean =>
    estimate > (observation.bounded?.[name] ?? measured);
  return {
    name,
    title,
    ...own,
    ...(samples.length === 0 && { reason: skipped.at(0)?.reason ?? absence }),
    ...(isLowerBound && { violations: samples.filter(isViolated).length }),
    ...(coverage && {
      coverage: coverage === claim ? own : correlationOf(samplesOf(name, coverage, studies), coverage),
    }),
    skipped,
  };
}

type Found = Sample & { observation: Outcome['observations'][number] };

function samplesOf(name: EstimateName, comparison: Comparison, studies: readonly Study[]): Found[] {
  const { subject, against, isWithin } = comparison;
  const distinct = new Map<string, Found>();
  for (const { behaviour, label, observations } of studies) {
    for (const observation of observations) {
      const { key, kind = '', estimates, quantities } = observation;
      const [estimate, measured, naive] = [
        estimates[name],
        quantities[against],
        quantities[comparison.naive],
      ];
      if (observation.subject !== subject || distinct.has(key)) continue;
      if (estimate === undefined || measured === undefined || naive === undefined) continue;
      distinct.set(key, {
        behaviour,
        label: observation.name === undefined ? label : `${label}: ${observation.name}`,
        stratum: isWithin ? `${behaviour}\n${kind}` : undefined,
        // Rounding errors must not break ties.
        estimate: Number(estimate.toPrecision(9)),
        measured: Number(measured.toPrecision(9)),
        naive,
        observation,
      });
    }
  }
  return [...distinct.values()];
}

function correlationOf(samples: readonly Found[], comparison: Comparison): Correlation {
  const { subject, against, expects, as, isWithin = false } = comparison;
  const { naive, worst, points, ...judgement } = judge(samples, comparison);
  const tests = TESTED.includes(against) ? samples.flatMap(({ observation }) => observation.test ?? []) : [];
  const lengths = tests.map(({ patterns }) => patterns).sort((a, b) => a - b);
  return {
    against: QUANTITIES[against],
    sample: SUBJECTS[subject].noun,
    ...(as && { as }),
    expects,
    withinBehaviour: isWithin,
    ...judgement,
    naive: { name: QUANTITIES[comparison.naive], ...naive },
    ...(tests.length > 0 && {
      test: {
        patterns: [lengths[0], lengths.at(-1)!],
        coverage: median(tests.map(({ coverage }) => coverage)),
      },
    }),
    worst,
    points,
  };
}

function skipsOf(name: EstimateName, { subject }: Comparison, studies: readonly Study[]): Metric['skipped'] {
  const byReason = new Map<string, Set<string>>();
  for (const { label, skips } of studies) {
    for (const { probe, estimates, reason } of skips) {
      const applies = estimates.length > 0 ? estimates.includes(name) : probe === SUBJECTS[subject].probe;
      if (applies) byReason.set(reason, (byReason.get(reason) ?? new Set<string>()).add(label));
    }
  }
  return [...byReason].map(([reason, designs]) => ({ reason, designs: [...designs] }));
}
