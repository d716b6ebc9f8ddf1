/** Names who sent a request: a user's id, say. */
export type CallerOf = (
  request: Request,
) => string | number | null | undefined | Promise<string | number | null | undefined>;

const TELLS_WHO = /authorization|cookie|session|token|api-key|user|tenant|forwarded|-ip$/;

/** Whose share of the database a read counts against. Unless the application says, it goes by the request's headers. */
export async function readerOf(request: Request, callerOf?: CallerOf): Promise<string> {
  const named = await callerOf?.(request);
  if (named != null) return String(named);
  const telling = JSON.stringify([...request.headers].filter(([name]) => TELLS_WHO.test(name)));
  // A source may log its options, and these headers hold credentials.
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(telling));
  return new BigUint64Array(digest)[0].toString(36);
}
