// The tables of docs/target-coverage.md: node bench/claims/target.js [98] [99] [methods]
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError, methods, synth } from '../../dist/index.js';
import { example, rounded, runParts, scratchFolder } from './support.js';

const BEHAVIOURS = ['diffeq', 'ewf', 'fir', 'dct8'];
const SCRATCH = scratchFolder();
const MAIN = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

/** In a process of its own, with nothing but the written files. */
function confirmed(out) {
  const files = readdirSync(out).flatMap((name) => (name.endsWith('.v') ? join(out, name) : []));
  const args = [MAIN, 'bist', ...files, '--plan', join(out, 'plan.json'), '--json', '-'];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 2 ** 28 }));
}

const search = (targetCoverage) => async () => {
  for (const name of BEHAVIOURS) {
    const out = join(SCRATCH, `${name}-${targetCoverage}`);
    const { target, measured, sessions, timing } = await synth({
      behaviour: example(name),
      targetCoverage,
      out,
    });
    const { method, option, scheduler } = target.trials[target.chosen - 1];
    const again = confirmed(out);
    const signatures = (all) => all.map(({ signature }) => signature).join();
    console.log(
      JSON.stringify({
        ...{
          name,
          met: target.met,
          method,
          option,
          scheduler,
          area: measured.area,
          overhead: measured.overhead,
        },
        ...{ sessions: sessions.length, testCycles: measured.testCycles, trials: target.trials.length },
        ...{ testCoverage: measured.testCoverage, byBist: again.testCoverage },
        sameSignatures: signatures(sessions) === signatures(again.sessions),
        seconds: rounded(timing.synthesiseMs / 1000, 0),
      }),
    );
  }
};

/** Each method by itself, at its defaults. */
async function singleMethods() {
  const names = (await methods({})).methods.map(({ name }) => name);
  for (const name of BEHAVIOURS) {
    for (const method of names) {
      try {
        const { stimulus, area, testCycles, testCoverage } = (
          await synth({ behaviour: example(name), method })
        ).measured;
        console.log(
          JSON.stringify({
            name,
            method,
            stimulus,
            area,
            testCycles,
            testCoverage: rounded(testCoverage, 2),
          }),
        );
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        console.log(JSON.stringify({ name, method, refused: error.diagnostic.code }));
      }
    }
  }
}

await runParts({ 98: search(98), 99: search(99), methods: singleMethods });
