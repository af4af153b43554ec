import { readFileSync } from 'node:fs';
import { test, vi } from 'vitest';
import { hasIcarus } from '../support/outside.js';
import { expectSame } from './icarus.js';
import { lower } from './lowering.js';

vi.mock('../../src/yosys/run.js', async (original) => (await import('./warm-yosys.js')).warmYosys(original));

const TEXT = readFileSync(new URL('idioms.v', import.meta.url), 'utf8');
const [PORTS] = /^`define.*/m.exec(TEXT);
const IDIOMS = [...TEXT.matchAll(/^\/\/ (.*)\r?\n(module[^]*?endmodule)/gm)].map((match) => match.slice(1));
const BENCH = { cycles: 200, ignored: 1, drive: 'randomise; rst = cycle % 70 < 2;' };

test.skipIf(!hasIcarus).each(IDIOMS)('%s', async (_, module) => {
  expectSame(await lower(`${PORTS}\n${module}`), BENCH);
});
