import { describe, expect, test } from 'vitest';
import { constraintsOf } from '../../src/flows/synth-options.js';
import { writeRtl } from '../../src/hls/verilog/rtl.js';
import { methodNamed } from '../../src/methods/table.js';
import { file } from '../support/files.js';
import { randomBehaviour } from '../support/random-behaviour.js';
import { randomFilter } from '../support/random-filter.js';
import { verdictOn } from '../support/rtl.js';
import { SETTINGS } from '../support/synthesis.js';
import { read, run } from './identity-insertion-cases.js';

describe('the method', () => {
  test.each(['single-port-files', 'multi-port-files'])(
    '%s are written with shared ports, and keep the function',
    async (model) => {
      const options = { 'alignment-registers': model, 'alignment-syntheses': 1, 'alignment-annealing': 0.2 };
      for (let seed = 0; seed < 24; seed++) {
        const behaviour = read(
          file('b.ts', seed % 3 ? randomBehaviour(seed, { controlFlow: true }) : randomFilter(seed)),
        );
        const later = seed % 5 ? [] : [methodNamed('full-scan')];
        const { design, files } = await run(behaviour, {
          options,
          constraints: constraintsOf(SETTINGS[seed % 4]),
          later,
        });
        const [text] = writeRtl(design).files.values();
        // A register's name stands in its declaration, at its own output, and at the ports that read it.
        const strays = design.dataPath.registers.filter(({ name }, index) => {
          const readers = new Set(files[index].read.values()).size;
          return text.match(new RegExp(`\\b${name}\\b`, 'g')).length !== 2 + readers;
        });
        expect([strays, verdictOn(behaviour, design)], `seed ${seed}`).toEqual([[], 'PASS']);
      }
    },
  );
});
