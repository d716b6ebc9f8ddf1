import { CrosshatchError, describeValue } from '../../base/errors.js';
import { isRecord } from '../../base/values.js';

/** Who is asking, as PostgreSQL's privileges and row-level security see it. */
export interface DatabaseSession {
  /** The role to work as. The user in the database's URL must be a member of it. */
  role?: string;
  /** What `current_setting(name)` returns. Each name has a dot, as `app.tenant` has. */
  settings?: Readonly<Record<string, string | number | boolean | null>>;
}

const CUSTOM_NAME = /^[a-z_][\w$]*(\.[a-z_][\w$]*)+$/i;
const isScalar = (value: unknown): boolean => value === null || ['string', 'number', 'boolean'].includes(typeof value);

function refuse(problem: string): never {
  throw new CrosshatchError('invalid', `A database session ${problem}.`);
}

/** The settings that make a session, the role last. A slip is refused, since it would leave the pool's user in charge. */
export function settingsOf(session: DatabaseSession): [name: string, value: string][] {
  if (!isRecord(session) || Object.keys(session).some((name) => name !== 'role' && name !== 'settings')) {
    refuse('is { role, settings }');
  }
  const { role, settings = {} } = session;
  if (!isRecord(settings)) refuse(`takes its settings as an object, not ${describeValue(settings)}`);
  const entries = Object.entries(settings).map(([name, value]): [string, string] => {
    if (!CUSTOM_NAME.test(name)) refuse(`takes names such as "app.tenant", not ${describeValue(name)}`);
    if (!isScalar(value)) refuse(`cannot set "${name}" to ${describeValue(value)}`);
    return [name, String((value as string | null) ?? '')];
  });
  if (!('role' in session)) return entries.length > 0 ? entries : refuse('needs a role or a setting');
  // To PostgreSQL, "none" is the pool's user.
  if (typeof role !== 'string' || role === '' || role === 'none') refuse(`cannot have the role ${describeValue(role)}`);
  return [...entries, ['role', role]];
}
