import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { bist, grade } from '../../src/index.js';
import { file, folder } from '../support/files.js';
import { hasIcarus } from '../support/outside.js';
import { forceInBench, isBench, runEmitted, verilogIn } from './benches.js';
import { BENCH, DESIGNS, onCells, signaturesOf } from './emit-cases.js';

describe.skipIf(!hasIcarus).each(Object.keys(DESIGNS))('%s', (name) => {
  const emitted = async () => {
    const [path, options] = [folder(), DESIGNS[name]()];
    const result = await bist({ ...options, emit: path('out') });
    const files = verilogIn(path('out'));
    return {
      path,
      options,
      result,
      files,
      hardware: files.filter((each) => !isBench(each)),
      plan: path('out/plan.json'),
    };
  };

  test("the bench passes, and gives each of the design's faults the signature that was predicted", async () => {
    const { path, result, files } = await emitted();
    expect(runEmitted(path('out'))).toEqual({ signatures: signaturesOf(result), verdict: 'PASS' });
    const { ours, icarus } = await forceInBench(
      files,
      files.find((each) => each.endsWith('_core.v')),
      'dut.core',
      onCells(result),
    );
    // Where the prediction is unknown, only part of the signature may be.
    expect(ours).toEqual(
      icarus.map((each, index) =>
        /x$/.test(ours[index].signatures[0]) && /0x.*x/.test(each.signatures[0])
          ? { ...each, signatures: ours[index].signatures }
          : each,
      ),
    );
  });

  test('with test mode off, the hardware behaves as the design does', async () => {
    const { path, options, hardware, plan } = await emitted();
    const init = name.includes('bench') ? '0' : 'x';
    await grade({ design: options.design, random: 300, init, patternsOut: path('p') });
    const own = await grade({ design: options.design, patterns: path('p'), init });
    const { hold, start, select } = JSON.parse(readFileSync(plan, 'utf8')).embedded;
    const off = { [Object.keys(hold)[0]]: 0, [Object.keys(start)[0]]: 'x', ...(select && { [select]: 'x' }) };
    expect(await grade({ design: hardware, patterns: path('p'), hold: off, init })).toMatchObject({
      compared: own.compared,
      mismatches: 0,
    });
    expect(own.compared).toBeGreaterThan(500);
  });
});

test('the headers hold the signatures', async () => {
  const path = folder();
  const [{ signature }] = (
    await bist({ design: file('c.bench', BENCH), cycles: 7, misrWidth: 72, emit: path() })
  ).sessions;
  expect(readdirSync(path())).toEqual(
    expect.arrayContaining(['c_signatures.h', 'c_signatures.vh', 'c_bist_tb.v', 'plan.json']),
  );
  expect(readFileSync(path('c_signatures.vh'), 'utf8')).toContain(
    `\`define C_MAIN_SIGNATURE 72'h${signature.slice(2)}\n`,
  );
  const words = readFileSync(path('c_signatures.h'), 'utf8').match(/(?<=WORDS.*)0x\w+/g);
  expect(words.reduceRight((value, word) => (value << 32n) | BigInt(word), 0n)).toBe(BigInt(signature));
});
