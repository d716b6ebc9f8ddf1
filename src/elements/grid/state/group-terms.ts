/** A term of `groupBy` without the period or range size that it may end in, as `placed:year` and `total:100` do. */
export const pathOfTerm = (term: string): string => String(term).replace(/:(year|quarter|month|week|day|[\d.]+)$/, '');
