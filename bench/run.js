// Times faultline beside its peers, in alternating runs on the same files. docs/performance.md has the method.
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { table } from '../dist/report/table.js';
import { cases } from './cases.js';
import { sameCounts } from './counts.js';
import { onPath } from './peers.js';
import { median } from './timing.js';

const MEASURES = { simulation: 'simulation, one thread', whole: 'whole process', memory: 'peak memory' };

const { values, positionals } = parseArgs({
  options: { runs: { type: 'string', default: '3' }, skip: { type: 'string', multiple: true, default: [] } },
  allowPositionals: true,
});
if (!process.env.FAULTLINE_CORPUS) {
  console.error('Set FAULTLINE_CORPUS to the benchmark corpus. docs/development.md says what it holds.');
  process.exit(2);
}
process.env.FAULTLINE_CORPUS = resolve(process.env.FAULTLINE_CORPUS);
// Node would parse those certificates at every start, which takes longer than the start itself.
delete process.env.NODE_EXTRA_CA_CERTS;
const folder = mkdtempSync(join(tmpdir(), 'faultline-bench-'));
process.chdir(folder);
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));

/** Each round has the results of the sides, by name. */
async function measure({ name, peer, prepare, sides, runsFactor = 1 }) {
  const missing = peer && !onPath(peer) ? peer : undefined;
  console.error(missing ? `${name}: ${peer} is not on PATH, so there is no ratio` : name);
  for (const file of readdirSync(folder)) rmSync(file);
  await prepare?.();
  const present = Object.entries(sides).filter(([side]) => side.toLowerCase() !== missing);
  return Array.from({ length: Math.max(1, runsFactor * Number(values.runs)) }, () =>
    Object.fromEntries(present.map(([side, run]) => [side, run()])),
  );
}

function agreement(check, rounds) {
  const { holds, text } = check(rounds);
  if (!holds) process.exitCode = 1;
  return text;
}

function row({ name, check = sameCounts }, rounds, { measure, against, side = 'ours', atLeast, atMost }) {
  const figure = (who) => {
    const value = median(rounds.map((round) => round[who][measure]));
    return measure === 'memory' ? `${value.toFixed(0)} MB` : `${value.toPrecision(3)} s`;
  };
  const ratioOf = (above, below, what) =>
    median(rounds.map((round) => round[above][what] / round[below][what]));
  const hasPeer = against in rounds[0];
  const ratio = hasPeer && (atLeast ? ratioOf(against, side, measure) : ratioOf(side, against, measure));
  const isMissed = hasPeer && !(atLeast ? ratio >= atLeast : ratio <= atMost);
  return [
    name,
    MEASURES[measure],
    against,
    hasPeer ? figure(against) : '-',
    figure(side),
    hasPeer ? `${ratio.toFixed(ratio < 3 ? 2 : 1)}x` : '-',
    `${atLeast ? `>= ${atLeast}` : `<= ${atMost}`}${isMissed ? ' MISSED' : ''}`,
    rounds[0].floor ? `${ratioOf(side, 'floor', 'simulation').toFixed(0)}x` : '',
    hasPeer ? agreement(check, rounds) : rounds[0][side].count,
  ];
}

const isChosen = ({ name }) =>
  positionals.every((word) => name.includes(word)) && !values.skip.some((word) => name.includes(word));
const rows = [['Case', 'Measure', 'Against', 'Theirs', 'Ours', 'Ratio', 'Target', 'Floor', 'Count']];
for (const each of cases().filter(isChosen)) {
  const rounds = await measure(each);
  rows.push(...each.rows.map((comparison) => row(each, rounds, comparison)));
}
console.log(
  `\n${cpus().length} x ${cpus()[0].model}, Node ${process.versions.node}, medians of paired runs\n`,
);
// The counts differ too much in length to be aligned to the right.
const lines = table(
  rows.map((cells) => cells.slice(0, -1)),
  3,
);
const width = Math.max(...lines.map(({ length }) => length));
console.log(
  lines.map((line, index) => `${line.padEnd(width)}  ${rows[index].at(-1) ?? ''}`.trimEnd()).join('\n'),
);
