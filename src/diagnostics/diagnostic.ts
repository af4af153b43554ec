/** A position in a user's file. Lines and columns count from 1. */
export interface Place {
  file: string;
  line?: number;
  column?: number;
}

/** An error or warning, as data. */
export interface Diagnostic {
  /** A stable kebab-case name for programs to test, such as `undriven-net`. */
  code: string;
  place?: Place;
  /** What is wrong, naming the things involved. */
  cause: string;
  /** What the user can do about it. */
  remedy: string;
}

export type Warn = (warning: Diagnostic) => void;

/** Bad input or usage. Any other exception is a bug of ours. */
export class InputError extends Error {
  readonly diagnostic: Diagnostic;

  constructor(diagnostic: Diagnostic) {
    super(diagnostic.place ? `${formatPlace(diagnostic.place)}: ${diagnostic.cause}` : diagnostic.cause);
    this.name = 'InputError';
    this.diagnostic = diagnostic;
  }
}

export function refuse(code: string, cause: string, remedy: string, place?: Place): never {
  throw new InputError({ code, ...(place && { place }), cause, remedy });
}

export function formatPlace({ file, line, column }: Place): string {
  return [file, line, line && column].filter(Boolean).join(':');
}

/** For the `catch` of an attempt that may be refused, such as a trial under other constraints. */
export function nothingIfRefused(error: unknown): undefined {
  if (error instanceof InputError) return undefined;
  throw error;
}
