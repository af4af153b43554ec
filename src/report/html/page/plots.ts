import type { ChartConfiguration, Chart as ChartClass, PointStyle } from 'chart.js';
import { grouped } from '../../../diagnostics/wording.js';
import { percent } from '../../table.js';
import type { BarPlot, CurvePlot, Plot, ScatterPlot, Unit } from '../data.js';

/** The library comes in a script of its own, before this one. */
declare const Chart: typeof ChartClass;

/** Okabe and Ito's, which colour-blind readers can tell apart. The shapes help too. */
const COLOURS = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#d55e00', '#56b4e9', '#999999'];
const SHAPES: PointStyle[] = ['circle', 'rect', 'triangle', 'rectRot'];
const BAR_PIXELS = 34;
const LONGEST_LABEL = 32;
/** Values that span a greater ratio get a logarithmic scale. */
const WIDEST_LINEAR = 50;
/** More points than this are drawn smaller, and of those in one place only so many are named. */
const [CROWD, MOST_TIPS] = [60, 6];

const themed = (name: string): string => getComputedStyle(document.body).getPropertyValue(`--${name}`);
const amount = (value: number, unit: Unit): string => (unit ? percent(value) : grouped(Math.round(value)));
const figure = (value: number, maximumSignificantDigits: number): string =>
  value.toLocaleString('en', { maximumSignificantDigits });
const tick = (unit: Unit) => (value: number | string) => `${Number(value).toLocaleString('en')}${unit}`;

/** A canvas does not follow the style sheet, so the plots are drawn afresh when the theme changes. */
export function drawPlots(): void {
  const draw = (): void => {
    Object.assign(Chart.defaults, {
      animation: false,
      maintainAspectRatio: false,
      color: themed('muted'),
      borderColor: themed('line'),
    });
    Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;
    Object.assign(Chart.defaults.plugins.legend.labels, { usePointStyle: true, boxWidth: 8, boxHeight: 8 });
    Chart.defaults.plugins.legend.position = 'bottom';
    document.querySelectorAll('canvas').forEach((canvas) => {
      const plot = JSON.parse(canvas.dataset.plot!) as Plot;
      Chart.getChart(canvas)?.destroy();
      if (plot.kind === 'curve') new Chart(canvas, curve(plot));
      else if (plot.kind === 'scatter') new Chart(canvas, scatter(plot));
      else {
        canvas.parentElement!.style.minHeight = `${BAR_PIXELS * (plot.labels.length + 2)}px`;
        new Chart(canvas, bars(plot));
      }
    });
  };
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', draw);
  draw();
}

function curve({ points }: CurvePlot): ChartConfiguration<'line'> {
  const last = Math.max(2, points.at(-1)!.x);
  const decades = Array.from(String(last), (_, power) => 10 ** power);
  // The end has a label too, unless that would run into the last decade's.
  const marks = last > 1.9 * decades.at(-1)! ? [...decades, last] : decades;
  const colour = themed('accent');
  const line = { borderColor: colour, backgroundColor: `${colour}22`, borderWidth: 2, fill: true };
  return {
    type: 'line',
    data: { datasets: [{ data: points, pointRadius: points.length > 1 ? 0 : 4, ...line }] },
    options: {
      interaction: { mode: 'nearest', axis: 'x', intersect: false },
      scales: {
        x: {
          type: 'logarithmic',
          min: 1,
          max: last,
          title: { display: true, text: 'Patterns' },
          afterBuildTicks: (axis) => (axis.ticks = marks.map((value) => ({ value }))),
          ticks: { callback: tick('') },
        },
        y: { min: 0, max: 100, ticks: { stepSize: 20, callback: tick('%') } },
      },
      plugins: {
        legend: { display: false },
        tooltip: {
          displayColors: false,
          callbacks: {
            title: ([{ dataIndex }]) => `After pattern ${grouped(points[dataIndex].x)}`,
            label: ({ dataIndex }) => percent(points[dataIndex].y),
          },
        },
      },
    },
  };
}

function bars({ labels, series, unit }: BarPlot): ChartConfiguration<'bar', (number | null)[]> {
  const colours = [themed('expected'), themed('accent')];
  const shortened = (label: string): string =>
    label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL)}…` : label;
  return {
    type: 'bar',
    data: {
      labels,
      datasets: series.flatMap(({ name, values }, index) =>
        values.some((value) => value !== null)
          ? {
              label: name,
              data: values,
              backgroundColor: colours[index],
              borderRadius: 2,
              maxBarThickness: 16,
            }
          : [],
      ),
    },
    options: {
      indexAxis: 'y',
      interaction: { mode: 'index', axis: 'y', intersect: false },
      scales: {
        x: { min: 0, max: unit ? 100 : undefined, ticks: { callback: tick(unit) } },
        y: {
          grid: { display: false },
          ticks: { autoSkip: false, callback: (_, index) => shortened(labels[index]) },
        },
      },
      plugins: {
        tooltip: {
          callbacks: {
            label: ({ dataset, raw }) =>
              `${dataset.label}: ${typeof raw === 'number' ? amount(raw, unit) : 'none'}`,
          },
        },
      },
    },
  };
}

function scatter({ series, axes, line }: ScatterPlot): ChartConfiguration<'scatter'> {
  const all = series.flatMap(({ points }) => points);
  const [xs, ys] = [all.map(({ x }) => x), all.map(({ y }) => y)].map((own) => own.sort((a, b) => a - b));
  const isWide = (sorted: number[]): boolean => sorted[0] > 0 && sorted.at(-1)! > WIDEST_LINEAR * sorted[0];
  // The line of an exact estimate is straight only if both scales are of one kind.
  const areLogarithmic = [xs, ys].map(
    (own, index) =>
      !axes[index].endsWith('%') && (line ? line.intercept === 0 && isWide(xs) && isWide(ys) : isWide(own)),
  );
  const axis = (index: number): object => ({
    type: areLogarithmic[index] ? 'logarithmic' : 'linear',
    title: { display: true, text: axes[index] },
    ticks: { maxTicksLimit: 6, maxRotation: 0, callback: (value: number) => figure(value, 5) },
  });
  const behaviours = series.map(({ name, points }, index) => ({
    label: name,
    data: points,
    clip: false as const,
    backgroundColor: `${COLOURS[index % COLOURS.length]}cc`,
    borderWidth: 0,
    pointStyle: SHAPES[index % SHAPES.length],
    pointRadius: all.length > CROWD ? 3 : 5,
    pointHoverRadius: 7,
  }));
  const exact = {
    label: 'exact estimate',
    data: line ? [xs[0], xs.at(-1)!].map((x) => ({ x, y: line.slope * x + line.intercept })) : [],
    showLine: true,
    borderColor: themed('expected'),
    borderWidth: 1,
    borderDash: [4, 4],
    pointStyle: 'line' as const,
    pointRadius: 0,
    pointHoverRadius: 0,
  };
  const datasets = [...behaviours, exact];
  return {
    type: 'scatter',
    data: { datasets },
    options: {
      scales: { x: axis(0), y: axis(1) },
      plugins: {
        legend: { labels: { filter: ({ datasetIndex = 0 }) => datasets[datasetIndex].data.length > 0 } },
        tooltip: {
          filter: ({ datasetIndex }, place) => datasetIndex < series.length && place < MOST_TIPS,
          callbacks: {
            title: () => '',
            label({ datasetIndex, dataIndex }) {
              const { label, x, y } = series[datasetIndex].points[dataIndex];
              return `${label}: ${figure(y, 4)}, estimated ${figure(x, 4)}`;
            },
          },
        },
      },
    },
  };
}
