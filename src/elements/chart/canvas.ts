import {
  ArcElement,
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  Filler,
  LinearScale,
  LineController,
  LineElement,
  PieController,
  PointElement,
  ScatterController,
} from 'chart.js';
import { configurationOf, KINDS } from './configuration.js';
import type { Look } from './palette.js';
import type { Spot } from './plot.js';
import { isDrawn, isSameSpot, type Scene } from './scene.js';

Chart.register(BarController, LineController, PieController, ScatterController);
Chart.register(ArcElement, BarElement, LineElement, PointElement, CategoryScale, LinearScale, Filler);

/** How near the pointer must be to a point of a scatter. */
const REACH_PX = 24;

/** Has Chart.js draw a scene, and says where its points are. The legend, the tooltip and all input are our own. */
export class Canvas {
  #chart?: Chart;
  #scene?: Scene;
  #highlighted?: Spot;

  draw(holder: HTMLElement, scene: Scene, look: Look): void {
    const configuration = configurationOf(scene, look);
    const canvas = holder.querySelector('canvas')!;
    if (this.#chart?.canvas !== canvas || KINDS[scene.type] !== KINDS[this.#scene!.type]) this.destroy();
    const { clientWidth: width, clientHeight: height } = holder;
    this.#scene = scene;
    this.#highlighted = undefined;
    if (this.#chart) {
      this.#chart.setActiveElements([]);
      this.#chart.data = configuration.data;
      this.#chart.options = configuration.options!;
    } else {
      this.#chart = new Chart(Object.assign(canvas, { width, height }), configuration);
    }
    this.#chart.resize(width, height);
    this.#chart.update();
  }

  highlight(spot: Spot | undefined): void {
    if (isSameSpot(spot, this.#highlighted)) return;
    this.#highlighted = spot;
    this.#chart?.setActiveElements(spot ? [{ datasetIndex: spot.series, index: spot.index }] : []);
    this.#chart?.render();
  }

  placeOf({ series, index }: Spot): { x: number; y: number } | undefined {
    const place = this.#chart?.getDatasetMeta(series).data[index]?.tooltipPosition(true);
    return place && { x: place.x ?? 0, y: place.y ?? 0 };
  }

  /** The point that the pointer is on. A low bar or a thin line is also hit from above and below. */
  spotAt(event: MouseEvent): Spot | undefined {
    const scene = this.#scene;
    if (!this.#chart || !scene) return undefined;
    const find = (mode: string, options: { intersect: boolean; axis?: 'x' }): Spot[] =>
      this.#chart!.getElementsAtEventForMode(event, mode, options, true)
        .map(({ datasetIndex, index }) => ({ series: datasetIndex, index }))
        .filter((spot) => isDrawn(scene, spot));
    const distanceOf = (spot: Spot): number => {
      const { x, y } = this.placeOf(spot)!;
      return Math.hypot(x - event.offsetX, y - event.offsetY);
    };
    const [hit] = find('nearest', { intersect: true });
    if (hit || scene.type === 'pie') return hit;
    if (!scene.plot.groups) return find('nearest', { intersect: false }).find((spot) => distanceOf(spot) < REACH_PX);
    const inColumn = find(scene.type === 'bar' ? 'nearest' : 'index', { intersect: false, axis: 'x' });
    return inColumn.sort((a, b) => distanceOf(a) - distanceOf(b))[0];
  }

  destroy(): void {
    this.#chart?.destroy();
    this.#chart = undefined;
  }
}
