// Measures the design of test-sessions for each session count. Usage: node bench/claims/test-sessions.js [NAME...]
import { fileURLToPath } from 'node:url';
import { mean, quantile } from 'simple-statistics';
import { synth } from '../../dist/index.js';

const names = process.argv.length > 2 ? process.argv.slice(2) : ['ex1', 'diffeq_step', 'fir', 'iir4'];
const rounded = (value) => Math.round(10 * value) / 10;
const rows = [];
const shortfalls = { shared: [], own: [] };

/** By session, its patterns if it ended once its units had each shown 99% of the faults that they ever do in it. */
function neededPatterns({ units, sessions, verdicts }) {
  const needs = sessions.map(() => 0);
  const length = sessions[0].cycles;
  for (const { name, test } of units) {
    const firsts = [...verdicts()]
      .filter(({ site, pattern }) => pattern && site.startsWith(`${name}/`))
      .map(({ pattern }) => pattern - test.session * length)
      .filter((pattern) => pattern > 0 && pattern <= length);
    needs[test.session] = Math.max(needs[test.session], Math.ceil(quantile(firsts, 0.99)));
  }
  return needs;
}

for (const name of names) {
  const behaviour = fileURLToPath(new URL(`../../testbenches/behaviours/${name}.ts`, import.meta.url));
  for (let k = 1, most = 1; k <= most; k++) {
    const option = { sessions: k };
    const result = await synth({
      behaviour,
      method: 'test-sessions',
      width: 8,
      option,
      threads: 1,
    });
    const { units, figures, measured } = result;
    most = units.length;
    const sessions = new Set(units.map(({ test }) => test.session)).size;
    const shortfall = ({ test, faultCoverage }) => test.alone - faultCoverage;
    for (const unit of units) {
      const others = units.filter((each) => each !== unit && each.test.session === unit.test.session);
      const shares = others.some(({ test }) =>
        test.generators.some((each) => unit.test.generators.includes(each)),
      );
      shortfalls[shares ? 'shared' : 'own'].push(shortfall(unit));
    }
    rows.push({
      name,
      k,
      sessions,
      transistors: figures.transistors,
      area: Math.round(measured.area),
      cycles: measured.testCycles,
      multiplierSessions: new Set(units.filter(({ type }) => type === 'mul').map(({ test }) => test.session))
        .size,
      needed: neededPatterns(result).join(' + '),
      units: rounded(measured.parts.units.faultCoverage),
      worstShortfall: rounded(Math.max(...units.map(shortfall))),
      multiplexers: rounded(measured.parts.multiplexers.faultCoverage),
      whole: rounded(measured.faultCoverage),
    });
    for (const unit of units.filter((each) => shortfall(each) > 1))
      console.log(`${name}, k=${k}, ${unit.name}: ${unit.test.causes.join('; ')}`);
  }
}
console.table(rows);
for (const [kind, points] of Object.entries(shortfalls).filter(([, { length }]) => length > 0))
  console.log(
    `${points.length} units with ${kind} generators fall ${mean(points).toFixed(2)} points short of their coverage alone`,
  );
