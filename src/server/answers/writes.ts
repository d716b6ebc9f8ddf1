import { readPath } from '../../base/paths.js';
import type { Values } from '../../data/sources/writes.js';
import type { Call } from '../call.js';
import { jsonResponse, PRIVATE } from '../problems.js';
import { readValues } from '../read-body.js';
import { createAsCaller, deleteAsCaller, updateAsCaller } from '../write.js';

const valuesOf = ({ request, model, settings }: Call): Promise<Values> => readValues(request, model, settings.uploads);

function versionOf({ parameters }: Call): number | undefined {
  const version = parameters.get('version');
  return version ? Number(version) : undefined;
}

export async function answerCreate(call: Call): Promise<Response> {
  const { model, settings } = call;
  const { stored, shown } = await createAsCaller(call, await valuesOf(call));
  const path = [model.name, String(readPath(stored, model.key))].map(encodeURIComponent).join('/');
  return jsonResponse(shown, 201, { location: `${settings.base}/${path}` });
}

export async function answerUpdate(call: Call): Promise<Response> {
  const changes = await valuesOf(call);
  const { shown } = await updateAsCaller(call, call.key(), changes, versionOf(call));
  return jsonResponse(shown);
}

export async function answerDelete(call: Call): Promise<Response> {
  await deleteAsCaller(call, call.key(), versionOf(call));
  return new Response(null, { status: 204, headers: PRIVATE });
}
