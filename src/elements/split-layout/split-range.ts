import { clamp } from '../../base/values.js';

/** The least and the greatest position that leave each pane its minimum, as percentages of `room`. */
export function splitRange(room: number, minStart: number, minEnd: number): [min: number, max: number] {
  if (room <= 0) return [0, 100];
  // Minimums that do not both fit give way in proportion.
  const whole = Math.max(room, minStart + minEnd);
  return [(100 * minStart) / whole, 100 - (100 * minEnd) / whole];
}

export function withinRange(position: number, [min, max]: [number, number]): number {
  return Math.round(clamp(position, min, max) * 100) / 100;
}
