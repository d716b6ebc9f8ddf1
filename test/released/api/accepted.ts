/**
 * What the check reports although no released program can be hurt: its subject, as reported, and the reason.
 * Empty it when the record is renewed.
 */
export const ACCEPTED: Record<string, string> = {};
