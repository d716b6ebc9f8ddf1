import { readPath } from '../../base/paths.js';
import { EXPECTED_MEMBER } from '../../data/rest/wire.js';
import type { Operation } from '../../data/sources/batch.js';
import type { Values } from '../../data/sources/writes.js';
import type { Call } from '../call.js';
import { ticketOf } from '../once.js';
import { jsonResponse, PRIVATE } from '../problems.js';
import { readValues } from '../read-body.js';
import { showError, showOne } from '../show.js';
import { writeAsCaller } from '../write.js';

const valuesOf = ({ request, model, settings }: Call): Promise<Values> => readValues(request, model, settings.uploads);

function versionOf({ parameters }: Call): number | undefined {
  const version = parameters.get('version');
  return version ? Number(version) : undefined;
}

async function write(call: Call, operation: Operation): Promise<unknown> {
  try {
    return await writeAsCaller(call, operation, await ticketOf(call, [call.grant.filter]));
  } catch (error) {
    throw await showError(call, error);
  }
}

export async function answerCreate(call: Call): Promise<Response> {
  const { model, settings } = call;
  const stored = await write(call, { op: 'create', values: await valuesOf(call) });
  const path = [model.name, String(readPath(stored, model.key))].map(encodeURIComponent).join('/');
  return jsonResponse(await showOne(call, stored), 201, { location: `${settings.base}/${path}` });
}

export async function answerUpdate(call: Call): Promise<Response> {
  const { [EXPECTED_MEMBER]: given, ...changes } = await valuesOf(call);
  const expected = given as Values | undefined;
  const stored = await write(call, { op: 'update', key: call.key(), changes, version: versionOf(call), expected });
  return jsonResponse(await showOne(call, stored));
}

export async function answerDelete(call: Call): Promise<Response> {
  await write(call, { op: 'delete', key: call.key(), version: versionOf(call) });
  return new Response(null, { status: 204, headers: PRIVATE });
}
