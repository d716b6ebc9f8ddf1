import type { Condition, Query } from '../query/query.js';

/** What a REST source's `list` is asked. The two further members are there if the source has `supports`. */
export interface ListQuery extends Query {
  /** The conditions that must all hold, with at most one for each path and operator. Without `logic`, it is the whole filter. */
  conditions?: Condition[];
  /** The text for the API's own search. It is not part of `filter`. */
  search?: string;
}

type Parameter = string | number | boolean;

/** A list repeats its parameter, and `undefined` leaves it out. */
export type UrlParameters = Record<string, Parameter | readonly Parameter[] | undefined>;

/** Reads the JSON that the collection's URL gives for some parameters. */
export interface GetJson {
  <Json>(parameters: UrlParameters): Promise<Json>;
  /** The same, with the headers of the response. An API on another origin must expose those that you read. */
  withHeaders<Json>(parameters: UrlParameters): Promise<{ json: Json; headers: Headers }>;
}

export function toQueryString(parameters: UrlParameters): string {
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined);
  const pairs = given.flatMap(([name, value]) => [value].flat().map((each) => [name, String(each)]));
  return new URLSearchParams(pairs).toString();
}
