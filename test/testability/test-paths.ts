// Judges a test program by running it on words, with no knowledge of the analysis that made it.
import { bitSource } from '../../src/bist/xor-networks.js';
import { evaluate, wiredBits } from '../../src/hls/interpreter.js';

/**
 * By pattern: each unit's operands by the step that ends its work, and what each register compacted.
 * `streamOf` numbers a register's random stream. `fault` flips bits of one unit's result in one step.
 */
function run({ dataPath: { units, registers } }, steps, patterns, streamOf, fault) {
  const streams = registers.map((_, register) => bitSource(BigInt(streamOf(register))));
  const fresh = (register) => streams[register](registers[register].width);
  let held = registers.map((_, register) => fresh(register));
  return Array.from({ length: patterns }, (_, pattern) => {
    const [history, operands, compacted] = [[], new Map(), new Map()];
    steps.forEach((step, at) => {
      history.push(held);
      const valueOf = (source, when) =>
        source.from === 'constant'
          ? source.value
          : wiredBits(
              source.from === 'unit' ? resultOf(source.index) : history[when][source.index],
              source.wiring,
            );
      const resultOf = (unit) => {
        const { type, width, functions } = units[unit];
        const begins = at - type.latency + 1;
        const steering = steps[begins].units.find((each) => each.unit === unit);
        const { operator, signed } = functions[steering.function ?? pattern % functions.length];
        const ports = steering.ports.map((source) => valueOf(source, begins));
        operands.set(`${unit} ${at}`, ports);
        const error = fault?.place === `${unit} ${at}` ? fault.error(pattern) : 0n;
        return evaluate(operator, { width, signed }, ...ports) ^ error;
      };
      held = [...held];
      for (const { register, action, source } of step.registers) {
        if (action === 'compact') compacted.set(register, valueOf(source, at));
        held[register] = action === 'load' ? valueOf(source, at) : fresh(register);
      }
    });
    return { operands, compacted };
  });
}

function rankOf(words) {
  const basis = [];
  for (const word of words) {
    const rest = basis.reduce((each, base) => ((each ^ base) < each ? each ^ base : each), word);
    if (rest !== 0n) basis.push(rest);
  }
  return basis.length;
}

/**
 * The tests that do not do what they say. In some step, each operand must depend on its generator alone, the two must
 * together span all their bits, and an error in any one bit of the result must change what the MISR takes.
 */
export function brokenTests(design) {
  const { units } = design.dataPath;
  return design.test.sessions.flatMap((session, number) =>
    session.flatMap(({ unit, left, right, signature }) => {
      const [{ steps }] = design.test.program.sessions[number];
      const { width, resultWidth, name } = units[unit];
      const runWith = (patterns, streamOf, fault) => run(design, steps, patterns, streamOf, fault);
      const usual = (register) => register + 1;
      const good = runWith(2 * width + 24, usual);
      const isTestedAt = (place) => {
        const pairs = good.map(({ operands }) => operands.get(place));
        const spans = rankOf(pairs.map(([a, b]) => ((a ^ pairs[0][0]) << BigInt(width)) | (b ^ pairs[0][1])));
        const isOwn = (generator, port) =>
          runWith(4, (register) => usual(register) + (register === generator ? 0 : 1000)).every(
            ({ operands }, pattern) => operands.get(place)[port] === pairs[pattern][port],
          );
        const shows = () =>
          runWith(resultWidth, usual, { place, error: (bit) => 1n << BigInt(bit) }).every(
            ({ compacted }, pattern) => compacted.get(signature) !== good[pattern].compacted.get(signature),
          );
        return spans === 2 * width && [left, right].every(isOwn) && shows();
      };
      const places = [...good[0].operands.keys()].filter((place) => place.startsWith(`${unit} `));
      return places.some(isTestedAt) ? [] : `${name} in session ${number}`;
    }),
  );
}
