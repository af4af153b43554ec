import { refuse } from '../diagnostics/diagnostic.js';
import { printable } from '../diagnostics/wording.js';
import { readText } from './text.js';

/** `kind` is what an error calls the file, such as `plan`. */
export function readJson(file: string, kind: string, remedy: string): unknown {
  const text = readText(file);
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const position = /at position (\d+)/.exec(message)?.[1];
    refuse(
      'syntax',
      printable(`the ${kind} is not JSON: ${message.replace(/ at position.*/s, '')}`),
      remedy,
      {
        file,
        ...(position && { line: text.slice(0, Number(position)).split('\n').length }),
      },
    );
  }
}
