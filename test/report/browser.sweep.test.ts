import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { htmlReport } from '../../src/report/html/report.js';
import { faultline } from '../support/cli.js';
import { file, folder } from '../support/files.js';
import { chromiumPath } from '../support/outside.js';
import { BEHAVIOUR, HOSTILE, HOSTILE_BENCH, HOSTILE_VERILOG, regressResult } from './pages.js';

let browser;

/** Opens a page, and fails the test if it ever logs anything or asks for anything but itself. */
async function open(path) {
  const url = pathToFileURL(path).href;
  const page = await browser.newPage({ offline: true });
  const trouble = [];
  page.on('console', (message) => trouble.push(message.text()));
  page.on('pageerror', (error) => trouble.push(error.message));
  page.on('request', (request) => request.url() === url || trouble.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(trouble).toEqual([]);
  });
  await page.goto(url);
  if (await page.locator('#faults').count()) await page.waitForSelector('#faults tbody tr');
  return page;
}

async function report(line, files) {
  const path = folder(files);
  const args = [...line.split(' '), '--html', 'report.html', '--json', '-'];
  const { status, stdout, stderr } = await faultline(args, { cwd: path() });
  expect(status, stderr).toBe(0);
  return { page: await open(path('report.html')), result: JSON.parse(stdout) };
}

/** Axes and labels are grey, so coloured pixels are data. Legends have colour too, and are left out. */
async function expectPlots(page, count) {
  const coloured = await page.$$eval('canvas', (canvases) =>
    canvases.map((canvas) => {
      const { left, top, width, height } = globalThis.Chart.getChart(canvas).chartArea;
      // Chromium warns of a canvas that is read twice, so a copy is read.
      const copy = new globalThis.OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
      copy.drawImage(canvas, 0, 0);
      const { data } = copy.getImageData(left, top, width, height);
      let pixels = 0;
      for (let at = 0; at < data.length; at += 4) {
        const rgb = data.subarray(at, at + 3);
        if (data[at + 3] > 128 && Math.max(...rgb) - Math.min(...rgb) > 80) pixels++;
      }
      return pixels;
    }),
  );
  expect(coloured).toHaveLength(count);
  for (const pixels of coloured) expect(pixels).toBeGreaterThan(10);
}

const sites = (page) => page.locator('#faults .site').allTextContents();
const matches = async (page) =>
  Number((await page.textContent('#fault-count')).match(/of (\S+)/)?.[1].replaceAll(',', '') ?? 0);
const escaped = ({ faults }) => faults.total - faults.detected;

describe.skipIf(!chromiumPath)('in Chromium', () => {
  beforeAll(async () => {
    browser = await chromium.launch({
      executablePath: chromiumPath,
      args: ['--disable-gpu', '--disable-quic'],
    });
  });
  afterAll(() => browser?.close());

  test('grade: the curve draws in both themes, and the tree and the search filter the list', async () => {
    const { page, result } = await report('grade t.v --top top --random 64', { 't.v': HOSTILE_VERILOG });
    await expectPlots(page, 1);
    expect(await matches(page)).toBe(escaped(result));

    await page.click('#node-1');
    expect(await matches(page)).toBe(escaped(result.modules[1]));
    for (const site of await sites(page)) expect(site).toContain(`outer/${HOSTILE}/`);
    await page.click('#fault-scope');
    await page.click('#toggle-0');
    expect(await page.locator('#tree tbody tr').count()).toBe(1);

    await page.fill('#fault-search', 'sa0 =1+1/O');
    expect(await sites(page)).toEqual(['sa0 =1+1/O']);
    expect(await page.textContent('#faults .source')).toBe('t.v:12');
    const [download] = await Promise.all([page.waitForEvent('download'), page.click('#fault-csv')]);
    expect(readFileSync(await download.path(), 'utf8')).toBe(
      `"site","stuck_at","status","file","line"\r\n"'=1+1/O",0,"ND","t.v",12\r\n`,
    );

    await page.emulateMedia({ colorScheme: 'dark' });
    await expect.poll(() => page.evaluate(() => globalThis.Chart.defaults.color)).toBe('#98a3b6');
    await expectPlots(page, 1);
  });

  test('bist: signatures show, statuses filter, and hostile names stay text', async () => {
    const { page, result } = await report('bist t.bench --cycles 64', { 't.bench': HOSTILE_BENCH });
    await expectPlots(page, 1);
    expect(await page.innerText('main')).toContain(result.sessions[0].signature);
    expect(await sites(page)).toEqual(expect.arrayContaining([`sa0 ${HOSTILE}/O`, 'sa1 <!--<script>/O']));
    expect(await page.locator('#faults b, #faults script').count()).toBe(0);
    await page.uncheck('input[value=UU]');
    expect(await matches(page)).toBe(escaped(result) - result.statuses.UU);
    await page.fill('#fault-search', 'nothing such');
    expect(await sites(page)).toEqual([]);
  });

  test('synth: the plots and both drawings show, and faults are found by their file', async () => {
    const { page, result } = await report('synth mac.ts', { 'mac.ts': BEHAVIOUR });
    await expectPlots(page, 3);
    const drawings = await page.locator('.drawing svg').all();
    expect(drawings).toHaveLength(2);
    for (const drawing of drawings) {
      expect((await drawing.boundingBox()).height).toBeGreaterThan(100);
      expect(await drawing.textContent()).toContain(result.units[0].name);
    }
    await page.fill('#fault-search', 'mac.v start/PI');
    expect(await sites(page)).toContain('sa0 start/PI');
  });

  test('validate: each estimate has a plot and a correlation', async () => {
    const { page, result } = await report('validate mac.ts --methods plain,conventional-bist', {
      'mac.ts': BEHAVIOUR,
    });
    const judged = result.metrics.filter(({ n }) => n > 0);
    await expectPlots(page, judged.length);
    const cop = result.metrics.find(({ name }) => name === 'cop');
    expect(await page.innerText('.card:has(#estimate-cop)')).toContain(`ρ ${cop.spearman.toFixed(2)}`);
    expect(await page.locator('tbody tr').count()).toBe(judged.length + result.rows.length);
    expect(await page.innerText('main')).toContain('kControllability: the behaviour has no branch or loop');
  });

  test('regress: a failure is open to view, as text, and cases are searched', async () => {
    const page = await open(file('report.html', await htmlReport(regressResult(HOSTILE))));
    await expectPlots(page, 1);
    expect(await page.innerText('.case')).toContain(`gate ${HOSTILE} changed`);
    expect(await page.locator('mark:visible').allTextContents()).toEqual(['181', '90.5']);
    expect(await page.locator('main b').count()).toBe(0);
    await page.fill('#case-search', 'broken');
    expect(await page.locator('.case:visible > summary strong').allTextContents()).toEqual(['unreadable']);
  });

  test('half a million escapes in thousands of instances leave the page small', async () => {
    const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
    // Each instance is a chain of 18 gates that leads nowhere, with 6 faults a gate.
    const design = `module chain (input n0, input b, output n18);
      ${lines(17, (index) => `wire n${index + 1};`)}
      ${lines(18, (index) => `nand g${index} (n${index + 1}, n${index}, b);`)}
      endmodule
      module top (input a, input b, output y);
      and out (y, a, b);
      ${lines(5000, (index) => `wire w${index}; chain u${index} (.n0(a), .b(b), .n18(w${index}));`)}
      endmodule`;
    const { page, result } = await report('grade t.v --top top --random 64', { 't.v': design });
    expect(escaped(result)).toBeGreaterThan(500_000);
    expect(await matches(page)).toBe(escaped(result));

    await page.click('#page-last');
    expect((await sites(page)).at(-1)).toBe('sa1 u4999/g17/O');
    await page.click('#more-0');
    await page.click('#node-150');
    expect(await matches(page)).toBe(108);
    await page.click('#fault-scope');
    await page.fill('#fault-search', 'u4321/g7/');
    expect(await matches(page)).toBe(6);
    expect(await page.locator('*').count()).toBeLessThan(5000);
  });
});
