// Runs HOPE, FSIM and Atalanta, if they are on PATH, and reads their reports.
import { accessSync, constants, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { timed } from './timing.js';

export function onPath(command) {
  return (process.env.PATH ?? '').split(delimiter).some((folder) => {
    try {
      accessSync(join(folder, command), constants.X_OK);
      return true;
    } catch {
      return false;
    }
  });
}

/** The peers want a name on the first line, and FSIM and Atalanta want the flip-flops cut into inputs and outputs. */
export function writePeerBench(source, target, { cut }) {
  const lines = readFileSync(source, 'utf8')
    .split(/\r?\n/)
    .map((line) => line.replace(/#.*/, '').trim())
    .filter(Boolean);
  const inputs = lines.filter((line) => /^INPUT\(/.test(line));
  const outputs = [...new Set(lines.filter((line) => /^OUTPUT\(/.test(line)))];
  const gates = lines
    .filter((line) => line.includes('='))
    .map((line) => {
      const [, q, d] = /^(\S+)\s*=\s*DFF\((.*)\)/.exec(line) ?? [];
      if (!cut || !q) return line;
      inputs.push(`INPUT(${q})`);
      outputs.push(`OUTPUT(${q}_D)`);
      return `${q}_D = BUFF(${d})`;
    });
  writeFileSync(target, ['# circuit', ...inputs, ...outputs, ...gates, ''].join('\n'));
}

const figureIn = (report, label) => Number(new RegExp(`${label}\\s*:\\s*([\\d.]+)`).exec(report)?.[1]);

export function runPeer(command, flags) {
  // HOPE's exit status is arbitrary.
  const { stdout, seconds } = timed(command, flags, (_, report) => /detected faults/.test(report));
  // HOPE's own clock runs fast, so only FSIM's simulation time is used.
  return {
    whole: seconds,
    simulation: figureIn(stdout, 'Fault simulation'),
    count: `${figureIn(stdout, 'Number of detected faults')} detected`,
  };
}

/** Random fill is its faster mode, and gives its shorter test. Without a seed it takes one from the clock. */
export function runAtalanta(bench) {
  // Its exit status is 0 on some fatal errors too.
  const hasReport = (_, report) => /Number of aborted faults/.test(report);
  const { stdout, seconds } = timed('atalanta', ['-R', '-s', '1', bench], hasReport);
  return {
    whole: seconds,
    patterns: figureIn(stdout, 'test patterns after compaction'),
    redundant: figureIn(stdout, 'identified redundant faults'),
    aborted: figureIn(stdout, 'Number of aborted faults'),
  };
}
