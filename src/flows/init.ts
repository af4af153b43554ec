import { existsSync } from 'node:fs';
import { basename, dirname, relative, resolve, sep } from 'node:path';
import { Document, isSeq, visit } from 'yaml';
import { hex } from '../bist/gf2.js';
import { defaultSeed } from '../bist/plan.js';
import { primitivePolynomial } from '../bist/polynomials.js';
import { type Diagnostic, InputError, refuse, type Warn } from '../diagnostics/diagnostic.js';
import { UniqueNames } from '../formats/verilog-names.js';
import { selfTestDesign } from './bist.js';
import { collectWarnings, designFiles, type DesignOptions, isWholeDesign, loadDesign } from './design.js';
import { gradeDesign } from './grade.js';
import { checkOptionTypes } from './option-types.js';
import { resultJson, withOutputFiles } from './output-files.js';
import { SUITE_VERSION } from './suite-schema.js';
import { DEFAULT_WIDTH } from './synth-options.js';

export interface InitOptions extends DesignOptions {
  /** The suite to write, as JSON if its name ends so. The default is `faultline.yaml`. It must not exist. */
  out?: string;
  json?: string;
}

export interface InitResult {
  schemaVersion: 1;
  suite: string;
  cases: string[];
  warnings: Diagnostic[];
}

type Case = Record<string, unknown> & { name: string };

const PATTERNS = 1000;
const REGISTER_WIDTH = 32;
const HEADING = ` Run this suite with "faultline regress", first with --update to record its goldens.
 Paths are relative to this file. A case passes if every value equals its golden, unless it sets limits such as
   floor: { faultCoverage: 90 }   or   tolerance: { faultCoverage: 0.5, area: 2 }`;

const isBehaviour = (file: string): boolean => /\.(?:[cm]?ts|dot|gv)$/i.test(file);

/** Writes a first suite. Each netlist file and each behaviour gets cases of its own, and all Verilog is one design. */
export async function init(options: InitOptions): Promise<InitResult> {
  checkOptionTypes(options);
  const { out = 'faultline.yaml', json } = options;
  const files = designFiles(options);
  if (files.length === 0)
    refuse('usage', 'no design was given', 'Name Verilog files, netlists or behaviours.');
  if (existsSync(out))
    refuse(
      'suite-exists',
      'this file exists, and is left as it is',
      'Give --out another name, or remove it.',
      { file: out },
    );
  return withOutputFiles({ out, json }, files, async (outputs) => {
    const { warnings, warn } = collectWarnings(options);
    const path = (file: string): string =>
      relative(dirname(resolve(out)), resolve(file)).replaceAll(sep, '/') || '.';
    const verilog = files.filter((file) => !isBehaviour(file) && !isWholeDesign(file));
    const found: Case[] = [];
    if (verilog.length > 0) found.push(...(await designCases({ ...options, design: verilog }, path, warn)));
    for (const file of files.filter((each) => !verilog.includes(each))) {
      const { lib, init: start, signal } = options;
      const top = verilog.length > 0 ? undefined : options.top;
      found.push(
        ...(isBehaviour(file)
          ? [await behaviourCase(file, top, path, warn)]
          : await designCases({ design: file, top, lib, init: start, signal }, path, warn)),
      );
    }
    const names = new UniqueNames();
    const cases = found.map((each) => ({ ...each, name: names.claim(each.name) }));
    outputs.out!.write([suiteText(out, { schemaVersion: SUITE_VERSION, cases })]);
    const result: InitResult = {
      schemaVersion: 1,
      suite: out,
      cases: cases.map(({ name }) => name),
      warnings,
    };
    outputs.json?.write([resultJson(result)]);
    return result;
  });
}

async function designCases(
  options: DesignOptions,
  path: (file: string) => string,
  warn: Warn,
): Promise<Case[]> {
  const design = await loadDesign(options, warn);
  // One pattern finds what would break every run, such as an undriven net.
  await gradeDesign(design, { random: 1, scan: 'full', threads: 1 });
  const { top, includeDirs, defines, params, lib, init: start } = options;
  const files = designFiles(options).map(path);
  const own = {
    design: files.length > 1 ? files : files[0],
    top,
    includeDirs: includeDirs?.map(path),
    defines,
    params,
    lib: lib?.map(path),
    init: start,
  };
  const { name } = design.netlist;
  const random = { command: 'grade', ...own, random: PATTERNS, seed: 1 };
  const cases: Case[] = [{ name: `${name}-random`, ...random }];
  if (design.summary.flipFlops > 0) cases.push({ name: `${name}-scan`, ...random, scan: 'full' });

  const polynomial = primitivePolynomial(REGISTER_WIDTH);
  try {
    await selfTestDesign(design, { cycles: 1, threads: 1 });
    const registers = { lfsr: hex(polynomial), seed: hex(defaultSeed(polynomial)), misr: hex(polynomial) };
    cases.push({ name: `${name}-bist`, command: 'bist', ...own, cycles: PATTERNS, ...registers });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warn({ ...error.diagnostic, cause: `${name} gets no self-test case, because ${error.diagnostic.cause}` });
  }
  return cases;
}

async function behaviourCase(
  file: string,
  top: string | undefined,
  path: (file: string) => string,
  warn: Warn,
): Promise<Case> {
  const { readBehaviour } = await import('../hls/front/read-behaviour.js');
  const { name } = readBehaviour(file, { width: DEFAULT_WIDTH, top, warn });
  return {
    name: `${name}-synth`,
    command: 'synth',
    behaviour: path(file),
    top,
    method: 'bist-resources',
    width: DEFAULT_WIDTH,
  };
}

function suiteText(file: string, suite: object): string {
  if (/\.json$/i.test(basename(file))) return resultJson(suite);
  const document = new Document(suite, { aliasDuplicateObjects: false });
  document.commentBefore = HEADING;
  visit(document, {
    Map(key, node, ancestors) {
      if (isSeq(ancestors.at(-1)) && key !== 0) node.spaceBefore = true;
    },
  });
  return document.toString({ lineWidth: 0 });
}
