// Remakes docs/ranking.md and docs/ranking.svg from one run of `validate`.
// node bench/ranking.js [--json FILE | --from FILE] [--threads N]: --json keeps the result, and --from draws a kept one.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { format, resolveConfig } from 'prettier';
import { validate } from '../dist/index.js';
import { scatterFigure } from './ranking/figure.js';
import { rankingPage } from './ranking/page.js';

const at = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const WIDTH = 8;
const BEHAVIOURS = [
  ...['diffeq_step', 'ewf', 'gcd'].map((name) => `testbenches/behaviours/${name}.ts`),
  ...['fletcher', 'lattice', 'orientation', 'power', 'slew', 'triangle'].map(
    (name) => `bench/behaviours/${name}.ts`,
  ),
];

const text = { type: 'string' };
const { json, from, threads } = parseArgs({ options: { json: text, from: text, threads: text } }).values;
const result = from
  ? JSON.parse(readFileSync(from, 'utf8'))
  : await validate({
      behaviours: BEHAVIOURS.map(at),
      width: WIDTH,
      json,
      threads: threads === undefined ? undefined : Number(threads),
      onProgress: ({ done, total }) => done % 10 === 0 && console.error(`${done} of ${total}`),
    });

const fitted = JSON.parse(readFileSync(at('models/default.json'), 'utf8')).fittedOn.behaviours;
const page = at('docs/ranking.md');
const style = { ...(await resolveConfig(page)), filepath: page };
writeFileSync(page, await format(rankingPage(result, fitted), style));
writeFileSync(at('docs/ranking.svg'), scatterFigure(result));
console.log('Wrote docs/ranking.md and docs/ranking.svg');
