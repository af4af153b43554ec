// Measures the claims of docs/methods/integrated-bist-synthesis.md.
// Usage: node bench/claims/integrated-bist-synthesis.js embedding|area
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { mean } from 'simple-statistics';
import { bist, synth } from '../../dist/index.js';

const METHOD = 'integrated-bist-synthesis';

function measure(name, method, option, out) {
  const behaviour = fileURLToPath(new URL(`../../testbenches/behaviours/${name}.ts`, import.meta.url));
  return synth({ behaviour, method, option, out, width: 8, threads: 1 });
}

/** Each unit's coverage less its coverage alone, by what its generators are when registers are dual. */
async function embedding() {
  const gaps = new Map();
  const note = (key, gap) => gaps.set(key, [...(gaps.get(key) ?? []), gap]);
  for (const name of ['diffeq', 'ewf', 'fir', 'tseng']) {
    let kinds;
    for (const role of ['dual', 'bilbo', 'cbilbo']) {
      const result = await measure(name, METHOD, { algorithm: 'integrated', 'dual-registers': role });
      const { units, registers, tables, measured } = result;
      const isDual = (register) => registers.find((each) => each.name === register).role === 'dual';
      kinds ??= units.map(({ test: { generators, signature } }) => {
        if (generators.includes(signature)) return 'feeds itself';
        return generators.some(isDual) ? 'fed by a dual register' : 'fed by generators';
      });
      units.forEach(({ faultCoverage, test }, unit) => {
        if (test.alone === undefined) return;
        note(`${kinds[unit]}, ${role}`, faultCoverage - test.alone);
        note(`completely embedded: ${tables[0].rows[unit][3]}, ${role}`, faultCoverage - test.alone);
      });
      console.log(name, role, `area ${measured.area}`, `cycles ${measured.testCycles}`);
    }
  }
  for (const [key, own] of [...gaps].sort()) {
    const near = own.filter((gap) => gap >= -1).length;
    const [average, worst] = [mean(own), Math.min(...own)].map((gap) => gap.toFixed(1));
    console.log(`${key}: ${own.length} units, ${near} within a point, mean ${average}, worst ${worst}`);
  }
}

async function area() {
  const variants = ['allocation', 'integrated', 'metric-driven'].flatMap((algorithm) =>
    ['basic', 'improved'].map((version) => [METHOD, { algorithm, 'merger-version': version }]),
  );
  variants.push([METHOD, { algorithm: 'integrated', 'role-program': 'corrected' }]);
  console.log('behaviour design bistArea area units registers controller% units% aliased');
  for (const name of ['diffeq', 'ewf', 'fir']) {
    for (const [method, option] of [['conventional-bist', {}], ...variants]) {
      const out = mkdtempSync(join(tmpdir(), 'faultline-claims-'));
      try {
        const { figures, measured, units, registers } = await measure(name, method, option, out);
        const sources = readdirSync(out).filter((each) => each.endsWith('.v') && !each.endsWith('_tb.v'));
        const design = sources.map((each) => join(out, each));
        const { aliasedFaults } = await bist({ design, plan: join(out, 'plan.json'), threads: 1 });
        const { parts } = measured;
        const label = Object.values(option).join() || method;
        const coverages = [parts.controller.faultCoverage, parts.units.faultCoverage];
        const sizes = [figures.bistArea, measured.area, units.length, registers.length];
        console.log(name, label, ...sizes, ...coverages, aliasedFaults.length);
      } finally {
        rmSync(out, { recursive: true });
      }
    }
  }
}

const claim = { embedding, area }[process.argv[2]];
if (claim) await claim();
else console.error('Give embedding or area.');
