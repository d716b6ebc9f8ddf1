import type { Member } from '../../data/pivot/member.js';
import { messages } from './messages.js';
import type { PivotTable, PivotValue } from './table.js';

/** A column of figures. */
export interface FigureHeading {
  label: string;
  member: Member;
  value: PivotValue;
  /** It sums up columns that show beside it. */
  isTotal: boolean;
}

export interface GroupHeading {
  label: string;
  /** The group that it folds. */
  folds?: Member;
  children: Heading[];
}

export type Heading = FigureHeading | GroupHeading;

/** The columns that show. A group's subtotal follows its columns, and is all that is left of it when it is folded. */
export function headingsOf(table: PivotTable, isOpen: (member: Member) => boolean): Heading[] {
  const { columns, values, catalog } = table;
  const figuresOf = (member: Member, isTotal: boolean): FigureHeading[] =>
    values.map((value) => ({ label: value.label, member, value, isTotal }));

  function leafOf(member: Member, label: string, isTotal: boolean): Heading {
    const children = figuresOf(member, isTotal);
    return children.length === 1 ? { ...children[0], label } : { label, children };
  }

  function headingOf(member: Member): Heading {
    const label = columns.labelOf(member);
    if (member.children.length === 0) return leafOf(member, label, false);
    const inner = isOpen(member) ? columns.childrenOf(member).map(headingOf) : [];
    return { label, folds: member, children: [...inner, leafOf(member, catalog.t(messages.total), isOpen(member))] };
  }

  if (columns.names.length === 0) return figuresOf(columns.root, false);
  const total = leafOf(columns.root, catalog.t(messages.grandTotal), true);
  return [...columns.childrenOf(columns.root).map(headingOf), total];
}

/** Puts the names of the column fields, and of the value if there is only one, above the columns. */
export function withCaption({ columns, values }: PivotTable, headings: Heading[]): Heading[] {
  const caption = [...(values.length === 1 ? [values[0].label] : []), columns.names.join(' / ')].join(' · ');
  return columns.names.length > 0 ? [{ label: caption, children: headings }] : headings;
}

/** The columns of figures, each with the labels above it as part of its own. */
export function flatHeadings(headings: readonly Heading[], above: readonly string[] = []): FigureHeading[] {
  return headings.flatMap((heading) => {
    const labels = [...above, heading.label];
    return 'children' in heading ? flatHeadings(heading.children, labels) : { ...heading, label: labels.join(' / ') };
  });
}
