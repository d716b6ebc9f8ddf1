import { until } from './input.js';

/** Waits until a live region of the page says something that contains `text`. */
export const announced = (text) =>
  until(() => [...document.querySelectorAll('[role=status]')].some((region) => region.textContent.includes(text)));
