import { measureText, parseMeasure, type CubeMeasure } from '../../data/pivot/notation.js';

export const SHARES = ['row', 'column', 'total'] as const;

export type Share = (typeof SHARES)[number];

/** An entry of `values`: a figure, which may show as a share of a total. */
export type ValueTerm = CubeMeasure & { share?: Share };

export function parseValue(text: string): ValueTerm {
  const share = SHARES.find((each) => text.endsWith(`:%${each}`));
  return share ? { ...parseMeasure(text.slice(0, text.lastIndexOf(':'))), share } : parseMeasure(text);
}

export const valueText = (term: ValueTerm): string => measureText(term) + (term.share ? `:%${term.share}` : '');

/** For the panel, which must show a malformed entry so that it can be removed. */
export function tryValue(text: string): ValueTerm | undefined {
  try {
    return parseValue(text);
  } catch {
    return undefined;
  }
}
