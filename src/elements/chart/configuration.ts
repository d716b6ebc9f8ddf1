// A scene in the words of Chart.js.
import type { ChartConfiguration, ChartDataset, ChartOptions, Scale, ScaleOptions, Tick } from 'chart.js';
import { hasPeriods } from '../../data/pivot/buckets.js';
import { dateFormat, markOptions, numberFormat } from '../../i18n/formats.js';
import type { Look } from './palette.js';
import type { PlotAxis, Series } from './plot.js';
import { isSameSpot, type Scene } from './scene.js';

const LABEL_LENGTH = 20;
/** A line with more points shows only those that would otherwise be unseen. */
const MOST_DOTS = 40;
const DAY_MS = 86_400_000;

export const KINDS = {
  bar: 'bar',
  'stacked-bar': 'bar',
  line: 'line',
  area: 'line',
  pie: 'pie',
  scatter: 'scatter',
} as const;

type Paint = Look['paints'][number];
type Dataset = ChartDataset<'line'> | ChartDataset<'bar'> | ChartDataset<'scatter'>;

const isStacked = ({ type, plot }: Scene): boolean => type === 'stacked-bar' || (type === 'area' && plot.addsUp);

function shortened(label: string): string {
  const letters = [...label];
  return letters.length > LABEL_LENGTH ? `${letters.slice(0, LABEL_LENGTH - 1).join('')}…` : label;
}

function tickText({ look }: PlotAxis, locale: string, value: number, ticks: Tick[]): string {
  const step = Math.abs((ticks[1]?.value ?? 0) - ticks[0].value);
  if (hasPeriods(look.type)) {
    const hasTime = look.type === 'datetime' && step < DAY_MS;
    const timeZone = look.type === 'date' ? 'UTC' : undefined;
    return dateFormat(locale, { dateStyle: 'medium', timeStyle: hasTime ? 'short' : undefined, timeZone }).format(
      value,
    );
  }
  const notation = step >= 10_000 ? 'compact' : 'standard';
  const useGrouping = look.noGrouping ? false : undefined;
  return numberFormat(locale, { ...markOptions(look), notation, useGrouping, maximumSignificantDigits: 12 }).format(
    value,
  );
}

function numberScale(axis: PlotAxis, { plot, locale }: Scene, { text, grid, font }: Look): ScaleOptions<'linear'> {
  return {
    type: 'linear',
    bounds: hasPeriods(axis.look.type) ? 'data' : 'ticks',
    border: { display: false },
    grid: { color: grid, drawTicks: false },
    title: { display: !plot.groups, text: axis.name, color: text, font },
    ticks: {
      color: text,
      font,
      padding: 8,
      maxRotation: 0,
      maxTicksLimit: 7,
      autoSkipPadding: 12,
      precision: axis.look.type === 'integer' ? 0 : undefined,
      callback: (value, _, ticks) => tickText(axis, locale, Number(value), ticks),
    },
  };
}

/** Chart.js makes room for slanted labels as if the axis ran from the left. */
function padSlantedLabels(scale: Scale): void {
  if (!scale.labelRotation) return;
  const reach = scale.height / Math.tan((scale.labelRotation * Math.PI) / 180);
  scale.paddingLeft = Math.min(reach, scale.height);
  scale.paddingRight = 0;
}

function groupScale({ plot, type }: Scene, { text, grid, font, isRtl }: Look): ScaleOptions<'category'> {
  const isLine = KINDS[type] === 'line';
  return {
    type: 'category',
    offset: !isLine || plot.groups!.length === 1,
    afterFit: isRtl ? padSlantedLabels : undefined,
    border: { color: grid },
    // Where labels are skipped, the marks say which bars the others belong to.
    grid: { color: grid, drawOnChartArea: false, offset: false, tickLength: 5 },
    ticks: {
      color: text,
      font: { ...font, lineHeight: 1 },
      maxRotation: isLine ? 0 : 90,
      autoSkipPadding: isLine ? 16 : 0,
      callback: (index) => shortened(plot.groups![Number(index)]?.label ?? ''),
    },
  };
}

function scalesOf(scene: Scene, look: Look): ChartOptions['scales'] {
  const { plot, type } = scene;
  if (type === 'pie') return {};
  const x = plot.groups ? groupScale(scene, look) : numberScale(plot.x, scene, look);
  const beginAtZero = KINDS[type] === 'bar' || type === 'area';
  const position = look.isRtl ? 'right' : 'left';
  return {
    x: { ...x, reverse: look.isRtl, stacked: type === 'stacked-bar' },
    y: { ...numberScale(plot.y, scene, look), position, beginAtZero, stacked: isStacked(scene) },
  };
}

function pieDataset({ plot, entries, hidden, chosen }: Scene, look: Look): ChartDataset<'pie'> {
  const groups = plot.groups!;
  const paints = new Map(entries.map(({ key }, at) => [key, look.paints[at]]));
  const colors = groups.map(
    ({ key }, index) => paints.get(key)?.[chosen && chosen.index !== index ? 'faint' : 'solid'],
  );
  return {
    data: plot.series[0].points.map(({ x, y }) => (hidden.has(groups[x].key) ? 0 : (y ?? 0))),
    backgroundColor: colors,
    hoverBackgroundColor: colors,
    borderColor: look.surface,
    hoverBorderColor: look.surface,
    borderWidth: 1.5,
    hoverOffset: 10,
  };
}

function lineDataset({ points, startsAtZero }: Series, paint: Paint, scene: Scene, at: number): ChartDataset<'line'> {
  const { type, chosen, plot } = scene;
  const data = points.map(({ y }) => y ?? (startsAtZero ? 0 : null));
  function radiusAt(index: number): number {
    if (isSameSpot(chosen, { series: at, index })) return 6;
    const isAlone = data[index - 1] == null && data[index + 1] == null;
    return isAlone || (type === 'line' && points.length <= MOST_DOTS) ? 2.5 : 0;
  }
  const isOnOthers = isStacked(scene) && plot.series.length > 1;
  return {
    data,
    fill: type === 'area' && (isOnOthers ? 'stack' : 'origin'),
    backgroundColor: isOnOthers && !chosen ? paint.soft : paint.faint,
    borderColor: chosen && chosen.series !== at ? paint.faint : paint.solid,
    borderWidth: isOnOthers ? 1 : 2,
    borderJoinStyle: 'round',
    pointBorderWidth: 0,
    pointRadius: data.map((_, index) => radiusAt(index)),
    pointHoverRadius: 6,
    pointHoverBackgroundColor: paint.solid,
  };
}

function datasetOf(series: Series, at: number, scene: Scene, look: Look): Dataset {
  const { type, chosen, hidden, plot } = scene;
  const paint = look.paints[at];
  const isCrowded = type === 'scatter' && !plot.groups;
  const color = chosen
    ? series.points.map((_, index) => (isSameSpot(chosen, { series: at, index }) ? paint.solid : paint.faint))
    : paint[isCrowded ? 'soft' : 'solid'];
  const shared = { label: series.label, hidden: hidden.has(series.key), hoverBorderColor: look.text };
  if (KINDS[type] === 'line')
    return { ...shared, ...lineDataset(series, paint, scene, at), pointBackgroundColor: color };
  const colors = { backgroundColor: color, borderWidth: 0, hoverBackgroundColor: paint.solid };
  if (type === 'scatter') {
    const data = series.points.map(({ x, y }) => ({ x, y }));
    return {
      ...shared,
      ...colors,
      data,
      pointRadius: isCrowded ? 3 : 4.5,
      pointHoverRadius: 6,
    };
  }
  const data = series.points.map(({ y }) => y);
  const borderRadius = type === 'bar' ? 3 : 0;
  return { ...shared, ...colors, data, borderRadius, maxBarThickness: 72, hoverBackgroundColor: paint.soft };
}

export function configurationOf(scene: Scene, look: Look): ChartConfiguration {
  const { plot, type, locale } = scene;
  const datasets =
    type === 'pie' ? [pieDataset(scene, look)] : plot.series.map((series, at) => datasetOf(series, at, scene, look));
  return {
    type: KINDS[type],
    // The keys tell apart groups that have the same label.
    // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-assertion -- tsgo needs it.
    data: { labels: plot.groups?.map(({ key }) => key), datasets: datasets as ChartDataset[] },
    options: {
      locale,
      animation: false,
      responsive: false,
      maintainAspectRatio: false,
      events: [],
      layout: { padding: type === 'pie' ? 8 : 0 },
      scales: scalesOf(scene, look),
    },
  };
}
