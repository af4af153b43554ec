import { type Golden, widthOf } from './outcome.js';
import { type Plan, planText } from './plan.js';
import { literal } from '../formats/verilog-text.js';

const NOTICE = 'Golden signatures, written by faultline. CLOCKS counts from the start pulse.';

/** The plan, and the golden signatures for Verilog and C. `stem` is an identifier. */
export function selfTestFiles(stem: string, plan: Plan, sessions: readonly Golden[]): [string, string[]][] {
  // Hardware that was added to a core has its holds built in.
  const isHeld = !plan.embedded?.core && plan.sessions.some(({ hold }) => hold);
  const notice = isHeld ? `${NOTICE} Hold each session's inputs as plan.json says.` : NOTICE;
  return [
    [`${stem}_signatures.vh`, [verilogHeader(stem, sessions, notice)]],
    [`${stem}_signatures.h`, [cHeader(stem, sessions, notice)]],
    ['plan.json', [planText(plan)]],
  ];
}

function verilogHeader(name: string, sessions: readonly Golden[], notice: string): string {
  const lines = sessions.flatMap((session) => {
    const prefix = `${name}_${session.name}`.toUpperCase();
    return [
      `\`define ${prefix}_CLOCKS ${session.clocks}`,
      `\`define ${prefix}_WIDTH ${widthOf(session)}`,
      `\`define ${prefix}_SIGNATURE ${literal(widthOf(session), session.golden)}`,
    ];
  });
  const guard = `${name.toUpperCase()}_SIGNATURES_VH`;
  return [`// ${notice}`, `\`ifndef ${guard}`, `\`define ${guard}`, ...lines, '`endif\n'].join('\n');
}

function cHeader(name: string, sessions: readonly Golden[], notice: string): string {
  const lines = sessions.flatMap((session) => {
    const prefix = `${name}_${session.name}`.toUpperCase();
    const width = widthOf(session);
    const words = Array.from({ length: Math.ceil(width / 32) }, (_, word) =>
      BigInt.asUintN(32, session.golden >> BigInt(32 * word)),
    );
    return [
      `#define ${prefix}_CLOCKS UINT64_C(${session.clocks})`,
      `#define ${prefix}_WIDTH ${width}`,
      ...(width <= 64
        ? [`#define ${prefix}_SIGNATURE UINT${width <= 32 ? 32 : 64}_C(0x${session.golden.toString(16)})`]
        : []),
      `#define ${prefix}_WORDS { ${words.map((word) => `UINT32_C(0x${word.toString(16)})`).join(', ')} }`,
    ];
  });
  const guard = `${name.toUpperCase()}_SIGNATURES_H`;
  const comment = `/* ${notice} WORDS begins with the lowest. */`;
  return [comment, `#ifndef ${guard}`, `#define ${guard}`, '#include <stdint.h>', ...lines, '#endif\n'].join(
    '\n',
  );
}
