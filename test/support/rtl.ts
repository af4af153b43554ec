import { mkdirSync, writeFileSync } from 'node:fs';
import { sampleCalls } from '../../src/hls/calls.js';
import { presetsOf } from '../../src/hls/presets.js';
import { selfTestOf } from '../../src/hls/self-test.js';
import { writeBench } from '../../src/hls/verilog/bench.js';
import { writeRtl } from '../../src/hls/verilog/rtl.js';
import { runEmitted } from '../bist/benches.js';
import { folder } from './files.js';

/** What Icarus makes of a design's RTL, called as `source` says and with no Yosys run: `PASS` or `FAIL`. */
export function verdictOn(source, design) {
  const rtl = writeRtl(design, selfTestOf(design));
  const calls = sampleCalls(source, design, 24);
  if (calls.length === 0) return 'NO CALLS';
  const path = folder();
  mkdirSync(path('rtl'));
  for (const [name, text] of [...rtl.files, ['design_tb.v', writeBench(rtl, calls, [], presetsOf(design))]])
    writeFileSync(path(`rtl/${name}`), text);
  return runEmitted(path('rtl')).verdict;
}
