import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parity } from '../../src/bist/gf2.js';
import { bitSource } from '../../src/bist/xor-networks.js';
import { lfsr, primitivePolynomial, stepBilbo, stepCbilbo, stepMisr } from '../../src/index.js';
import { ROOT } from '../support/cli.js';
import { runIcarus } from '../support/icarus.js';
import { hasIcarus } from '../support/outside.js';

const LIBRARY = readdirSync(`${ROOT}lib`).map((name) => `${ROOT}lib/${name}`);
const WIDTHS = [2, 4, 8, 33, 128];
const random = bitSource(5n);
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** The module's outputs, side by side, after each row of inputs has been clocked in. */
function clocked(module, parameters, outputs, rows) {
  const inputs = Object.keys(rows[0]);
  const clock = /shifter|compactor/.test(module) ? '' : '.clk(clk), ';
  const bench = `module tb; reg clk = 0; reg [255:0] ${inputs};
    faultline_${module} #(${Object.entries(parameters).map(([name, value]) => `.${name}(${value})`)}) dut (${clock}${inputs.map((name) => `.${name}(${name})`)});
    initial begin
      ${rows.map((row) => `${inputs.map((name) => `${name} = 256'd${BigInt(row[name])};`).join(' ')} #1 clk = 1; #1 clk = 0; $display("%0d", {${outputs.map((name) => `dut.${name}`)}});`).join('\n')}
    end endmodule`;
  return runIcarus(bench, LIBRARY).map(BigInt);
}

const shape = (width) => ({ WIDTH: width, POLYNOMIAL: `${width + 1}'d${primitivePolynomial(width)}` });

function modeRows(width, modes) {
  const names = Object.keys(modes);
  return times(300, (index) => {
    const mode =
      index === 0 ? 'reset' : names[Number(random(16)) % (index % 50 ? names.length - 1 : names.length)];
    const inputs = { mode, data: random(width), enable: random(1) === 1n, scanIn: random(1) };
    return {
      inputs,
      pins: { ...modes[mode](), data: inputs.data, enable: inputs.enable, scan_in: inputs.scanIn },
    };
  });
}

describe.skipIf(!hasIcarus).each(WIDTHS)('in Icarus, at %i bits', (width) => {
  const polynomial = primitivePolynomial(width);
  const top = BigInt(width - 1);

  test.each(['internal', 'external'])('the LFSR with %s feedback equals its model', (feedback) => {
    const rows = times(300, (index) => ({
      load: index % 97 === 0,
      seed: random(width),
      enable: random(2) > 0n,
    }));
    const step = lfsr(polynomial, feedback);
    let state;
    const expected = rows.map(
      ({ load, seed, enable }) => (state = load ? seed : enable ? step(state) : state),
    );
    expect(
      clocked('lfsr', { ...shape(width), EXTERNAL: Number(feedback === 'external') }, ['state'], rows),
    ).toEqual(expected);
  });

  test('the scan register shifts, loads and holds', () => {
    const rows = times(300, (index) => ({
      shift: index > 0 && random(1) === 1n,
      enable: index === 0 || random(1) === 1n,
      scan_in: random(1),
      data: random(width),
    }));
    let state;
    const expected = rows.map(({ shift, enable, scan_in, data }) => {
      state = shift ? BigInt.asUintN(width, (state << 1n) | scan_in) : enable ? data : state;
      return (state << 1n) | (state >> top);
    });
    expect(clocked('scan_register', { WIDTH: width }, ['q', 'scan_out'], rows)).toEqual(expected);
  });

  test('the MISR equals its model', () => {
    const rows = times(300, (index) => ({
      clear: index % 97 === 0,
      data: random(width),
      enable: random(2) > 0n,
    }));
    let state;
    const expected = rows.map(
      ({ clear, data, enable }) => (state = clear ? 0n : enable ? stepMisr(polynomial, state, data) : state),
    );
    expect(clocked('misr', shape(width), ['signature'], rows)).toEqual(expected);
  });

  test('the BILBO equals its model in every mode', () => {
    const rows = modeRows(width, {
      normal: () => ({ b1: 1, b2: 1, mask_data: random(1) }),
      shift: () => ({ b1: 0, b2: 0, mask_data: random(1) }),
      generate: () => ({ b1: 1, b2: 0, mask_data: 1 }),
      compact: () => ({ b1: 1, b2: 0, mask_data: 0 }),
      reset: () => ({ b1: 0, b2: 1, mask_data: random(1) }),
    });
    let state;
    const expected = rows.map(
      ({ inputs }) => ((state = stepBilbo(polynomial, state, inputs)) << 1n) | (state >> top),
    );
    expect(
      clocked(
        'bilbo',
        shape(width),
        ['q', 'scan_out'],
        rows.map(({ pins }) => pins),
      ),
    ).toEqual(expected);
  });

  test('the CBILBO equals its model in every mode', () => {
    const rows = modeRows(width, {
      normal: () => ({ b1: 1, b2: 1 }),
      shift: () => ({ b1: 0, b2: 0 }),
      test: () => ({ b1: 1, b2: 0 }),
      reset: () => ({ b1: 0, b2: 1 }),
    });
    let state = {};
    const expected = rows.map(({ inputs }) => {
      state = stepCbilbo({ polynomial, seed: 3n }, state, inputs);
      return (((state.generator << BigInt(width)) | state.signature) << 1n) | (state.signature >> top);
    });
    expect(
      clocked(
        'cbilbo',
        { ...shape(width), SEED: 3 },
        ['q', 'signature', 'scan_out'],
        rows.map(({ pins }) => pins),
      ),
    ).toEqual(expected);
  });

  test('the phase shifter and the compactor follow their taps', () => {
    const taps = times(9, () => random(width));
    const parameters = {
      WIDTH: width,
      CHANNELS: 9,
      TAPS: `{${taps.toReversed().map((mask) => `${width}'d${mask}`)}}`,
    };
    const states = times(30, () => ({ state: random(width) }));
    expect(clocked('phase_shifter', parameters, ['channels'], states)).toEqual(
      states.map(({ state }) => taps.reduceRight((bits, mask) => (bits << 1n) | parity(state & mask), 0n)),
    );
    const rows = times(30, () => ({ channels: random(9) }));
    expect(clocked('compactor', parameters, ['data'], rows)).toEqual(
      rows.map(({ channels }) =>
        taps.reduce((data, mask, index) => data ^ (((channels >> BigInt(index)) & 1n) * mask), 0n),
      ),
    );
  });
});

test.skipIf(!hasIcarus).each([0, 1, 4])(
  'the controller shifts %i times for each pattern, and once more',
  (length) => {
    // As shift, capture, absorb and done.
    const [load, shift, capture, done] = [0b1000n, 0b1010n, 0b0110n, 0b0001n];
    const session = [
      ...times(length, () => load),
      ...times(3, () => [capture, ...times(length, () => shift)]).flat(),
      done,
      done,
    ];
    const rows = [...session, ...session].map((_, index) => ({
      start: index % session.length === 0,
      patterns: 3,
    }));
    expect(
      clocked('bist_controller', { CHAIN_LENGTH: length }, ['shift', 'capture', 'absorb', 'done'], rows),
    ).toEqual([...session, ...session]);
  },
);
