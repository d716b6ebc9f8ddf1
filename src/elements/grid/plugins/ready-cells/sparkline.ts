import { css } from 'lit';
import { isSameList } from '../../../../base/values.js';
import { DECIMAL_TEXT } from '../../../../data/query/compare.js';
import type { Column } from '../../columns/column.js';
import type { BuiltInContext } from '../../contract/context.js';
import { widget, type Widget } from '../../contract/decorations.js';
import { messages } from './messages.js';

const SVG = 'http://www.w3.org/2000/svg';
/** The width and the height of the drawing, which is stretched to its cell. */
const SIZE = 100;
const BAR_SHARE = 0.72;
const LEAST_BAR_HEIGHT = 4;

export const sparklineStyles = css`
  .sparkline {
    display: block;
    width: 100%;
    height: 1lh;
    padding: 1px 0;
    overflow: visible;
    color: var(--_accent);
  }

  .sparkline:dir(rtl) {
    scale: -1 1;
  }

  .sparkline .line {
    fill: none;
    stroke: currentColor;
    stroke-width: 1.5;
    stroke-linecap: round;
    stroke-linejoin: round;
    vector-effect: non-scaling-stroke;
  }

  .sparkline .fill {
    fill: currentColor;
    opacity: 0.2;
  }

  .sparkline .fill:has(+ .line[d='']) {
    opacity: 0.8;
  }
`;

/** It is `NaN` for whatever is no finite number. */
export function numberOf(value: unknown): number {
  const isNumeric = typeof value === 'string' ? DECIMAL_TEXT.test(value) : ['number', 'bigint'].includes(typeof value);
  return isNumeric && Number.isFinite(Number(value)) ? Number(value) : NaN;
}

export function extentOf(numbers: Iterable<number>): { min: number; max: number } {
  let [min, max] = [Infinity, -Infinity];
  for (const number of numbers) {
    if (number < min) min = number;
    if (number > max) max = number;
  }
  return { min, max };
}

const rounded = (position: number): number => Math.round(position * 100) / 100;

function scaleOf(min: number, max: number): (number: number) => number {
  if (max === min) return () => (max === 0 ? SIZE : SIZE / 2);
  return (number) => rounded((SIZE * (max - number)) / (max - min));
}

function barsOf(numbers: number[]): string {
  const { min, max } = extentOf([0, ...numbers]);
  const yOf = scaleOf(min, max);
  const step = SIZE / numbers.length;
  const bars = numbers.map((number, at) => {
    if (Number.isNaN(number)) return '';
    const height = Math.max(LEAST_BAR_HEIGHT, Math.abs(yOf(number) - yOf(0)));
    const top = number < 0 ? yOf(0) : yOf(0) - height;
    const width = rounded(step * BAR_SHARE);
    return `M${rounded(step * (at + (1 - BAR_SHARE) / 2))} ${rounded(top)}h${width}v${rounded(height)}h${-width}z`;
  });
  return bars.join('');
}

/** The stretches of a line between its gaps. */
function runsOf(numbers: number[]): [x: number, y: number][][] {
  const { min, max } = extentOf(numbers);
  const yOf = scaleOf(min, max);
  const runs: [number, number][][] = [[]];
  for (const [at, number] of numbers.entries()) {
    const x = numbers.length > 1 ? rounded((SIZE * at) / (numbers.length - 1)) : SIZE / 2;
    if (Number.isNaN(number)) runs.push([]);
    else runs.at(-1)!.push([x, yOf(number)]);
  }
  return runs.filter((run) => run.length > 0);
}

function pathsOf(kind: unknown, numbers: number[]): [fill: string, line: string] {
  if (kind === 'bar') return [barsOf(numbers), ''];
  const runs = runsOf(numbers);
  const areas = kind === 'area' ? runs.map((run) => `M${run[0][0]} ${SIZE}L${run.join('L')}V${SIZE}z`) : [];
  // A stroke of no length is a dot, which shows a number between two gaps.
  return [areas.join(''), runs.map((run) => `M${run.join('L')}h0`).join('')];
}

function createSparkline(): SVGSVGElement {
  const svg = document.createElementNS(SVG, 'svg');
  const attributes = {
    class: 'sparkline',
    part: 'sparkline',
    role: 'img',
    viewBox: `0 0 ${SIZE} ${SIZE}`,
    preserveAspectRatio: 'none',
  };
  for (const [name, value] of Object.entries(attributes)) svg.setAttribute(name, value);
  for (const name of ['fill', 'line']) svg.appendChild(document.createElementNS(SVG, 'path')).classList.add(name);
  return svg;
}

/** What each was last drawn from, since a cell is drawn again far more often than its value changes. */
const drawn = new WeakMap<Element, unknown[]>();

/** A small chart of a list of numbers, on a scale of its own. What is no number leaves a gap. */
export function sparklineWidget(value: unknown, column: Column, grid: BuiltInContext): Widget | undefined {
  const isList = Array.isArray(value) || ArrayBuffer.isView(value);
  const numbers = isList ? Array.from(value as ArrayLike<unknown>, numberOf) : [];
  const known = numbers.filter((number) => !Number.isNaN(number));
  if (known.length === 0) return undefined;
  return widget(createSparkline, (svg) => {
    const inputs = [column, ...numbers];
    if (isSameList(inputs, drawn.get(svg) ?? [])) return;
    drawn.set(svg, inputs);
    for (const [at, path] of pathsOf(column.options.sparkline, numbers).entries())
      svg.children[at].setAttribute('d', path);
    const { min, max } = extentOf(known);
    const [first, last] = [column.format(known[0]), column.format(known.at(-1))];
    svg.ariaLabel = grid.t(messages.sparkline, { first, last, min: column.format(min), max: column.format(max) });
  });
}
