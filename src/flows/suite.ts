import { basename, dirname, extname, isAbsolute, join } from 'node:path';
import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument, visit } from 'yaml';
import { z } from 'zod';
import { type Place, refuse } from '../diagnostics/diagnostic.js';
import { listed, printable, quoted } from '../diagnostics/wording.js';
import { isUnicode, readText } from '../formats/text.js';
import { refuseNewer, schemaVersionOf } from '../formats/version.js';
import { limitsOf, optionsOf } from './suite-defaults.js';
import { type CommandName, LIMITS, type Limits, OPTIONS, SUITE, SUITE_VERSION } from './suite-schema.js';
import { isScanFile } from './test-setup.js';

export interface Suite {
  golden: string;
  cases: SuiteCase[];
}

export interface SuiteCase extends Limits {
  name: string;
  command: CommandName;
  place: Place;
  /** With the defaults put in, and paths as the suite has them. */
  options: Record<string, unknown>;
}

const VARIABLE = /\$\{(\w+)\}/g;
const REMEDY = "Correct the suite; the manual's page on regression suites has the format.";

/** JSON is YAML too, so one parser reads both, and knows every value's line. */
export function readSuite(file: string): Suite {
  const lineCounter = new LineCounter();
  const document = parseDocument(readText(file), {
    lineCounter,
    merge: true,
    prettyErrors: false,
    logLevel: 'error',
  });
  const at = (offset: number): Place => ({ file, line: lineCounter.linePos(offset).line });
  const [problem] = [...document.errors, ...document.warnings];
  if (problem)
    refuse(
      'syntax',
      printable(`the suite is not YAML or JSON: ${problem.message}`),
      REMEDY,
      at(problem.pos[0]),
    );
  const placeOf = (path: readonly PropertyKey[], key?: string): Place => at(offsetOf(document, path, key));

  const data = plainData(document, file);
  // A name is the key of a golden, so a guess at its letters will not do. Comments may be in any code page.
  const foreign = /"[^"]*\P{ASCII}[^"]*"/u.exec(JSON.stringify(data) ?? '')?.[0];
  if (foreign && !isUnicode(file))
    refuse(
      'not-unicode',
      printable(`the suite is not in UTF-8, so ${foreign} cannot be read for sure`),
      'Save it as UTF-8.',
      { file },
    );
  // The schema would drop such a key, and with it a hold or a parameter.
  if (JSON.stringify(data)?.includes('"__proto__":'))
    refuse('bad-suite', 'a suite cannot have a key __proto__', 'Rename what it names.', { file });
  refuseNewer('suite', schemaVersionOf(data), SUITE_VERSION, { file });
  const parsed = SUITE.safeParse(data);
  if (!parsed.success) {
    const [issue] = parsed.error.issues;
    const key = issue.code === 'unrecognized_keys' ? issue.keys[0] : undefined;
    const cause = `${z.core.toDotPath(issue.path) || 'the suite'}: ${issue.message}`;
    refuse('bad-suite', printable(cause), remedyFor(data, issue.path, key), placeOf(issue.path, key));
  }

  const { golden = `${basename(file, extname(file))}.golden.json`, defaults = {} } = parsed.data;
  const names = new Set<string>();
  const cases = parsed.data.cases.map((own, index): SuiteCase => {
    const [name, command, place] = [String(own.name), own.command as CommandName, placeOf(['cases', index])];
    if (names.has(name))
      refuse('bad-suite', `two cases are named ${quoted(name)}`, 'Give each a name of its own.', place);
    names.add(name);
    const options = optionsOf(command, own, defaults);
    const subject = command === 'synth' ? 'behaviour' : 'design';
    if (!options[subject]) refuse('bad-suite', `case ${quoted(name)} has no ${subject}`, REMEDY, place);
    return { name, command, place, options, ...limitsOf(command, own, defaults) };
  });
  return { golden: pathIn(file, golden, placeOf(['golden'])), cases };
}

/** A path of the suite's, as seen from here. `${NAME}` is an environment variable. */
export function pathIn(suite: string, path: string, place: Place): string {
  const expanded = path.replace(
    VARIABLE,
    (_, name: string) =>
      process.env[name] ||
      refuse(
        'unset-variable',
        `the path ${quoted(path)} needs the environment variable ${name}`,
        'Set it.',
        place,
      ),
  );
  return isAbsolute(expanded) || path.startsWith('${') ? expanded : join(dirname(suite), expanded);
}

export const PATH_LISTS = ['design', 'includeDirs', 'lib'];

/** True for an option that names a file of data, rather than the design's own. */
export function isDataFile(key: string, value: unknown): value is string {
  if (key === 'scan') return isScanFile(value);
  return ['patterns', 'vcd', 'stil', 'faults', 'plan', 'behaviour'].includes(key);
}

/** The suite and what it reads, so that no output replaces one. */
export function filesOf(suite: string, cases: readonly SuiteCase[]): string[] {
  const paths = cases.flatMap(({ options, place }) =>
    Object.entries(options)
      .flatMap(([key, value]) =>
        PATH_LISTS.includes(key) || isDataFile(key, value) ? (value as string | string[]) : [],
      )
      // A case whose variable is unset is broken by itself, later.
      .filter((path) => [...path.matchAll(VARIABLE)].every(([, name]) => process.env[name]))
      .map((path) => pathIn(suite, path, place)),
  );
  return [suite, ...paths];
}

function plainData(document: Document, file: string): unknown {
  visit(document, {
    Scalar(_, node) {
      // A polynomial or a held value can have more bits than a number keeps.
      const { value, source = '' } = node;
      if (typeof value === 'number' && /^(?:0x[\da-f]+|\d+)$/i.test(source) && !Number.isSafeInteger(value))
        node.value = source;
    },
  });
  try {
    const data: unknown = document.toJS();
    // This throws on an alias that holds itself.
    JSON.stringify(data);
    return data;
  } catch (error) {
    refuse('bad-suite', printable(`the suite cannot be read: ${(error as Error).message}`), REMEDY, { file });
  }
}

/** Where the value at a path begins, or one of its keys; failing that, the nearest value around it. */
function offsetOf(document: Document, path: readonly PropertyKey[], key?: string): number {
  for (let length = path.length; length >= 0; length--) {
    const node = length > 0 ? document.getIn(path.slice(0, length), true) : document.contents;
    const pair = isMap(node)
      ? node.items.find((item) => isScalar(item.key) && item.key.value === key)
      : undefined;
    const found = pair?.key ?? node;
    if (isNode(found) && found.range) return found.range[0];
  }
  return 0;
}

function remedyFor(data: unknown, path: readonly PropertyKey[], key: string | undefined): string {
  if (key === undefined || path.length !== 2 || path[0] !== 'cases') return REMEDY;
  const { command } = (data as { cases: { command: CommandName }[] }).cases[path[1] as number];
  const fields = Object.keys({ ...OPTIONS[command], ...LIMITS[command] });
  return `${command === 'atpg' ? 'An' : 'A'} ${command} case takes ${listed(fields, fields.length)}.`;
}
