import { joinPath } from '../../model/custom-rules.js';

export const parentPath = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf('.')));

/** Whether `path` is `outer` or leads into it. Everything is within the empty path. */
export const isWithin = (path: string, outer: string): boolean => !outer || `${path}.`.startsWith(`${outer}.`);

/** `addresses.0.city` as `addresses.city`. */
export const withoutPositions = (path: string): string => path.replace(/\.\d+(?=\.|$)/g, '');

/** Where `path` is once a row has left the list at `listPath`; nowhere, if it was in that row. */
export function pathAfterRemoval(path: string, listPath: string, removed: number): string | undefined {
  if (!isWithin(path, listPath)) return path;
  const [position, ...rest] = path.slice(listPath ? listPath.length + 1 : 0).split('.');
  if (position === String(removed)) return undefined;
  return Number(position) > removed ? joinPath(listPath, Number(position) - 1, ...rest) : path;
}

/** Where `path` is once a row of the list at `listPath` has moved. */
export function pathAfterMove(path: string, listPath: string, from: number, to: number): string {
  if (path === listPath || !isWithin(path, listPath)) return path;
  const [position, ...rest] = path.slice(listPath ? listPath.length + 1 : 0).split('.');
  const index = Number(position);
  const isAffected = index >= Math.min(from, to) && index <= Math.max(from, to);
  if (!isAffected) return path;
  return joinPath(listPath, index === from ? to : index + Math.sign(from - to), ...rest);
}

/** The position of the row that `path` leads into, if it is in the list at `listPath`. */
export function positionIn(path: string, listPath: string): number | undefined {
  if (!isWithin(path, listPath)) return undefined;
  const [position] = /^\d+(?=\.|$)/.exec(path.slice(listPath ? listPath.length + 1 : 0)) ?? [];
  return position === undefined ? undefined : Number(position);
}

/** `addresses.7.city` as `addresses.0.city`. */
export const inFirstRows = (path: string): string => path.replace(/(^|\.)\d+(?=\.|$)/g, (_, dot: string) => `${dot}0`);
