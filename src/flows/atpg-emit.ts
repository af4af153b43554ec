import { directBody } from '../atpg/bench/direct.js';
import { benchLines } from '../atpg/bench/frame.js';
import { shiftedBody } from '../atpg/bench/shifted.js';
import { cycleBehaviour } from '../atpg/bench/storage-models.js';
import type { Emission } from '../bist/emit.js';
import { stemOf } from '../formats/verilog-text.js';
import { inChunks, writeVerilogWith } from '../formats/verilog-writer.js';
import { X } from '../netlist/logic.js';
import { pinPatterns } from '../stimulus/scan-protocol.js';
import type { Exchange, TestAccess } from './test-access.js';

/** The design's gates, and a bench that applies the test to them and checks the responses. */
export function emitTest({ setup, protocol }: TestAccess, test: readonly Exchange[]): Emission {
  const { connectivity, expansion } = setup;
  // The gates start as the test was generated for, whatever initialisers the design has.
  const known = expansion.unscanned.flatMap((cell, bit) =>
    setup.initial[bit] === X ? [] : [[cell, setup.initial[bit] as 0 | 1] as const],
  );
  const netlist = { ...connectivity.netlist, initial: new Map(known) };
  const stem = stemOf(netlist.name);
  const bench = `${stem}_tb`;
  const body = protocol?.chains.length
    ? shiftedBody(setup, protocol, pinPatterns(setup, protocol, test))
    : directBody(setup, test);
  function* gates(): Iterable<string> {
    yield '`timescale 1ns / 1ps\n';
    yield* writeVerilogWith(netlist, cycleBehaviour(setup, bench));
  }
  return new Map([
    [`${stem}_gates.v`, gates()],
    [`${bench}.v`, inChunks(benchLines(bench, setup, body))],
  ]);
}
