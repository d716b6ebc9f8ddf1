import type { CustomType } from '../../../model/model.js';

/** What a user typed and, for a type of the application's, the stored text that it stands for. */
export function textsToFind(typed: string, type: CustomType | undefined, locale: string): string[] {
  try {
    const stored = type?.parse?.(typed, { locale });
    return typeof stored === 'string' && stored !== '' && stored !== typed ? [typed, stored] : [typed];
  } catch {
    return [typed]; // A part of a value is searched for as it is.
  }
}
