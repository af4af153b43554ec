import { expect, test } from 'vitest';
import { regress, regressText } from '../../src/index.js';
import { ROOT } from '../support/cli.js';

test('our own designs and behaviours match their goldens', async () => {
  const result = await regress({ suite: `${ROOT}testbenches/suite.yaml` });
  expect(result.passed, regressText(result)).toBe(true);
});
