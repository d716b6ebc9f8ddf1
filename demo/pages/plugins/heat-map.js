function rangeOf(column, items) {
  const range = { min: Infinity, max: -Infinity };
  for (const item of items) {
    const value = column.read(item);
    if (typeof value !== 'number') continue;
    range.min = Math.min(range.min, value);
    range.max = Math.max(range.max, value);
  }
  return range;
}

/** Shades each number by where it stands between the least and the greatest of its column. */
export function heatMap(grid) {
  let ranges = new Map();
  return {
    update({ records, columns }) {
      if (!records && !columns) return;
      ranges = new Map(grid.columns.map((column) => [column.key, rangeOf(column, grid.loadedItems())]));
    },
    decorateCell({ item }, column) {
      const value = column.read(item);
      if (typeof value !== 'number') return undefined;
      const { min, max } = ranges.get(column.key);
      const heat = (value - min) / (max - min || 1);
      return { parts: ['heat'], style: { '--heat': `${Math.round(heat * 100)}%` } };
    },
  };
}
