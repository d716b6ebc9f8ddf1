// Reads a grid on a page of the whole-product tests. `grid` is a locator.

/** The texts of a column's drawn cells, from the top, once the grid has settled. */
export function columnOf(grid, key) {
  return grid.evaluate(
    async (element, part) => {
      await element.whenSettled();
      return [...element.shadowRoot.querySelectorAll(`[part~="body-cell"][part~="${part}"]`)]
        .sort((a, b) => a.parentElement.ariaRowIndex - b.parentElement.ariaRowIndex)
        .map((cell) => cell.textContent.trim());
    },
    `column-${key.replace(/\W+/g, '-')}`,
  );
}

/** A property of the grid, once it has settled. */
export const propertyOf = (grid, name) =>
  grid.evaluate((element, name) => element.whenSettled().then(() => element[name]), name);

export const headerOf = (grid, key) => grid.locator(`[part~="header-cell"][part~="column-${key}"]`);
