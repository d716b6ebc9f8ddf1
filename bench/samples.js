export const OURS = 'crosshatch';

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const round = (value, digits) => Number(value.toFixed(digits));

/** What has been measured: for each figure and each entrant, a value from each run. */
export class Samples {
  byFigure = {};
  #onRecord;

  constructor(onRecord) {
    this.#onRecord = onRecord;
  }

  record(entrant, figures) {
    for (const [figure, value] of Object.entries(figures)) {
      this.byFigure[figure] ??= {};
      this.byFigure[figure][entrant] ??= [];
      this.byFigure[figure][entrant].push(value);
    }
    this.#onRecord();
  }

  bestPeer(figure) {
    const peers = Object.entries(this.byFigure[figure]).filter(([entrant]) => entrant !== OURS);
    return Math.min(...peers.map(([, values]) => median(values)));
  }

  /** Prints the medians, and how many times better Crosshatch is than the best of the others. */
  print() {
    const lines = Object.entries(this.byFigure).map(([figure, byEntrant]) => {
      const ratio = this.bestPeer(figure) / median(byEntrant[OURS] ?? []);
      const medians = Object.entries(byEntrant).map(([entrant, values]) => [entrant, round(median(values), 1)]);
      return [figure, { ...Object.fromEntries(medians), ...(Number.isFinite(ratio) && { ratio: round(ratio, 2) }) }];
    });
    if (lines.length > 0) console.table(Object.fromEntries(lines));
  }
}
