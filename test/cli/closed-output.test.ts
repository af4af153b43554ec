import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { faultline } from '../support/cli.js';
import { file, folder } from '../support/files.js';

const design = file('gate.bench', 'INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = AND(a, b)\n');

test.each([
  ['a warning', ['--random', 64, '--exclude', 'nothing'], 0, true],
  ['a failed check', ['--random', 1, '--fail-under', 100], 1, true],
  ['bad input', ['--random', 64, '--hold', 'c=1'], 2, false],
  ['an unknown flag', ['--randon', 64], 2, false],
])('with no reader of either stream, %s ends as it otherwise does', async (_, flags, status, isWritten) => {
  const json = folder()('result.json');
  const started = (child) => [child.stdout, child.stderr].forEach((stream) => stream.destroy());
  const run = await faultline(['grade', design, ...flags, '--json', json], { started });
  expect([run.status, existsSync(json)]).toEqual([status, isWritten]);
});
