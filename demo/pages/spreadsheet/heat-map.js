function rangeOf(column, items) {
  const range = { min: Infinity, max: -Infinity };
  for (const item of items) {
    const value = column.read(item);
    if (value == null) continue;
    range.min = Math.min(range.min, value);
    range.max = Math.max(range.max, value);
  }
  return range;
}

/** A plugin that shades each number in some columns by where it stands between their least and greatest. */
export const heatMap = (keys) => (grid) => {
  let ranges = new Map();
  return {
    update({ records, columns }) {
      if (!records && !columns) return;
      const shaded = grid.columns.filter(({ key }) => keys.includes(key));
      ranges = new Map(shaded.map((column) => [column.key, rangeOf(column, grid.loadedItems())]));
    },
    decorateCell({ item }, column) {
      const value = column.read(item);
      if (value == null || !ranges.has(column.key)) return undefined;
      const { min, max } = ranges.get(column.key);
      const heat = (value - min) / (max - min || 1);
      return { parts: ['heat'], style: { '--heat': `${Math.round(heat * 100)}%` } };
    },
  };
};
