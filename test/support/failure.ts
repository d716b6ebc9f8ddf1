import { expect } from 'chai';

/** Expects a promise to reject with a code, and with `words` in the message. Gives the error. */
export async function failure(promise, code, words = '') {
  const error = await promise.then(
    (value) => expect.fail(`Expected the error "${code}" (${words}), but got ${JSON.stringify(value)}`),
    (thrown) => thrown,
  );
  if (error.code !== code) throw error;
  expect(error.message).to.contain(words);
  return error;
}

/** The code of each field that a write is refused for. */
export async function refusedFields(promise) {
  const { fields } = await failure(promise, 'invalid');
  return Object.fromEntries(Object.entries(fields).map(([path, { code }]) => [path, code]));
}
