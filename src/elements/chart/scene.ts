import { hasFigure, type Plot, type Spot } from './plot.js';
import type { ChartType } from './properties.js';

/** What has a colour and a place in the legend: a series, or a slice of a pie. */
export interface Entry {
  key: string;
  label: string;
}

/** A plot as it is to be drawn. */
export interface Scene {
  plot: Plot;
  type: ChartType;
  locale: string;
  entries: readonly Entry[];
  /** The keys of the entries that the user has hidden. */
  hidden: ReadonlySet<string>;
  /** The point that filters another element. The others are drawn faint. */
  chosen?: Spot;
}

export const isSameSpot = (a: Spot | undefined, b: Spot | undefined): boolean =>
  a?.series === b?.series && a?.index === b?.index;

export function entriesOf(plot: Plot, type: ChartType): Entry[] {
  return type === 'pie' ? plot.groups!.filter((_, index) => hasFigure(plot, { series: 0, index })) : plot.series;
}

/** By key, each slice's part of the pie that shows. */
export function sharesOf({ plot, hidden }: Scene): Map<string, number> {
  const slices = plot.series[0].points.map(({ x, y }) => ({ key: plot.groups![x].key, size: y ?? 0 }));
  const shown = slices.filter(({ key }) => !hidden.has(key));
  const whole = shown.reduce((sum, { size }) => sum + size, 0);
  return new Map(whole > 0 ? shown.map(({ key, size }) => [key, size / whole]) : []);
}

export const entryAt = ({ plot, type }: Scene, { series, index }: Spot): Entry =>
  type === 'pie' ? plot.groups![index] : plot.series[series];

export const isDrawn = (scene: Scene, spot: Spot): boolean =>
  hasFigure(scene.plot, spot) && !scene.hidden.has(entryAt(scene, spot).key);

export function* spotsOf({ series }: Plot): Generator<Spot> {
  for (const [at, { points }] of series.entries()) for (const index of points.keys()) yield { series: at, index };
}

/** The next point along `x` that is drawn, in the same series if that has one. Without `from`, the first or the last. */
export function stepAlong(scene: Scene, from: Spot | undefined, step: 1 | -1): Spot | undefined {
  const spots = [...spotsOf(scene.plot)].filter((spot) => isDrawn(scene, spot));
  if (scene.plot.groups) spots.sort((a, b) => a.index - b.index);
  if (!from) return spots.at(step > 0 ? 0 : -1);
  const rest = step > 0 ? spots : spots.reverse();
  const later = rest.slice(rest.findIndex((spot) => isSameSpot(spot, from)) + 1);
  if (!scene.plot.groups) return later[0];
  const index = later.find((spot) => spot.index !== from.index)?.index;
  const inGroup = later.filter((spot) => spot.index === index);
  return inGroup.find(({ series }) => series === from.series) ?? inGroup[0];
}

/** The point of the next series that is in the same group or, for records, nearest along `x`. */
export function stepAcross(scene: Scene, from: Spot, step: 1 | -1): Spot | undefined {
  const { series: all, groups } = scene.plot;
  const { x } = all[from.series].points[from.index];
  for (let series = from.series + step; all[series]; series += step) {
    const { points } = all[series];
    const after = points.findIndex((point) => point.x >= x);
    const spot = { series, index: groups || after >= 0 ? after : points.length - 1 };
    if (isDrawn(scene, spot)) return spot;
  }
  return undefined;
}
