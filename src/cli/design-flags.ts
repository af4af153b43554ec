import { type Command, Option } from 'commander';
import type { DesignOptions, Init } from '../flows/design.js';
import { diagnosticText } from '../report/diagnostic-text.js';
import { assignments, repeated } from './arguments.js';
import { writeErr } from './exit.js';
import { interruption } from './interruption.js';

export interface SharedFlags {
  yosys?: string;
  cache: boolean;
  json?: string;
}

export interface DesignFlags extends SharedFlags {
  top?: string;
  include?: string[];
  define?: Record<string, string>;
  param?: Record<string, string>;
  lib?: string[];
  blackbox?: boolean;
  init?: Init;
}

export function addDesignFlags(command: Command): Command {
  command
    .argument(
      '<design...>',
      'Verilog or SystemVerilog files, or one .bench, .blif, .aig, .aag or Yosys .json file',
    )
    .optionsGroup('Design:')
    .option('--top <module>', 'the top module (default: the one that nothing instantiates)')
    .option('-I, --include <dir>', 'look here for included files (repeatable)', repeated)
    .option('-D, --define <name[=value]>', 'define a macro (repeatable)', assignments(String, '1'))
    .option('--param <name=value>', 'set a parameter of the top module (repeatable)', assignments(String))
    .option(
      '--lib <file>',
      "a Liberty file with a netlist's cells, or to map RTL onto (repeatable)",
      repeated,
    )
    .option('--blackbox', 'make the outputs of modules with no model X')
    .addOption(
      new Option(
        '--init <x|0|1|rtl>',
        "flip-flops' start value; only rtl keeps initialisers (default: x)",
      ).argParser((text) => text.toLowerCase()),
    );
  return addYosysFlags(command);
}

export function addYosysFlags(command: Command): Command {
  return command
    .option('--yosys <path>', 'run this native Yosys instead of the packaged one')
    .option('--no-cache', 'lower the RTL afresh, and store nothing');
}

export function designOptions(design: string[], flags: DesignFlags): DesignOptions & { json?: string } {
  const { top, include, define, param, lib, blackbox, init } = flags;
  return {
    design,
    top,
    includeDirs: include,
    defines: define,
    params: param,
    lib,
    blackbox,
    init,
    ...sharedOptions(flags),
  };
}

export function sharedOptions({
  yosys,
  cache,
  json,
}: SharedFlags): SharedFlags & Pick<DesignOptions, 'signal' | 'onWarning'> {
  return {
    yosys,
    cache,
    json: json === '-' ? undefined : json,
    signal: interruption(),
    onWarning: (warning) => writeErr(diagnosticText('warning', warning)),
  };
}
