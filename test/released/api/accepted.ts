/**
 * What the check reports although no released program can be hurt: its subject, as reported, and the reason.
 * Empty it when the record is renewed.
 */
export const ACCEPTED: Record<string, string> = {
  SqlSource:
    'The record derives it from the present FullRepository, so the report is about scoped(), which was not released. SqlRepository covers its other members.',
};
