import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { ownVersion } from '../../flows/version.js';
import { type Content, Markup, markup } from './markup.js';

export interface Page {
  command: string;
  title: string;
  subtitle: string;
  badges?: Content;
  body: Content;
}

const ROOT = new URL('../../../', import.meta.url);

/** The whole file. Its policy admits only its own style and scripts, by their digests, and no request. */
export function htmlDocument({ command, title, subtitle, badges, body }: Page): string {
  const style = ['layout', 'controls']
    .map((name) => read(new URL(`dist/report/html/style/${name}.css`, ROOT)))
    .join('');
  const scripts = [chartLibrary(), read(new URL('dist/report/html/page.js', ROOT))];
  const policy = new Markup(
    [
      "default-src 'none'",
      `script-src ${scripts.map(digest).join(' ')}`,
      `style-src ${digest(style)}`,
      'img-src data:',
      "base-uri 'none'",
      "form-action 'none'",
    ].join('; '),
  );
  // The empty icon keeps a browser from asking a server for one.
  return markup`<!doctype html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title} · faultline ${command}</title>
    <link rel="icon" href="data:,">
    <style>${new Markup(style)}</style>
    </head>
    <body>
    <header><p class="brand">faultline <b>${command}</b></p><h1>${title}</h1>${badges}<p class="note">${subtitle}</p></header>
    <main>
    <noscript><p class="notice fair">The plots, the module tree and the fault list need JavaScript.</p></noscript>
    ${body}</main>
    <footer class="note">Made by faultline ${ownVersion()}. Plots by Chart.js, under the MIT licence.</footer>
    ${scripts.map((script) => markup`<script>${new Markup(script)}</script>\n`)}</body>
    </html>\n`.html;
}

/** The package exports neither its browser build nor its licence, so they are found from its entry point. */
function chartLibrary(): string {
  const folder = dirname(createRequire(import.meta.url).resolve('chart.js'));
  const script = read(join(folder, 'chart.umd.min.js')).replace(/^\/\/# sourceMappingURL=.*/m, '');
  return `/*\n${read(join(folder, '..', 'LICENSE.md'))}*/\n${script}`;
}

/** A browser drops carriage returns before it takes a digest. */
function read(path: string | URL): string {
  return readFileSync(path, 'utf8').replace(/\r\n?/g, '\n');
}

function digest(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}
