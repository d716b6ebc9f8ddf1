import type { OperationName } from '../../data/sources/operations.js';
import type { Call } from '../call.js';
import { answerHistory } from './history.js';
import { answerPermissions } from './permissions.js';
import { answerAll, answerFetch, answerFile, answerGet, answerGroups, answerPivot, answerTotals } from './reads.js';
import { answerCreate, answerDelete, answerUpdate } from './writes.js';

/** How the handler answers each operation, once it is authorized. */
export const ANSWERS: Record<OperationName, (call: Call) => Promise<Response>> = {
  fetch: answerFetch,
  all: answerAll,
  groups: (call) => answerGroups(call, 'groups'),
  totals: answerTotals,
  pivot: answerPivot,
  distinct: (call) => answerGroups(call, 'distinct'),
  permissions: answerPermissions,
  history: answerHistory,
  get: answerGet,
  file: answerFile,
  create: answerCreate,
  update: answerUpdate,
  delete: answerDelete,
};
