import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { converse, describeResponse, openServer, toRequest, toResponse } from '../../test/support/wire-conversation.js';
import { arraySource, restSource } from '../data/index.js';
import { defineModel } from '../model/index.js';
import { restHandler } from './index.js';

const library = { arraySource, defineModel, restHandler, restSource };
/** As the page and the server of version 0.1.0 held the conversation. It is never recorded again. */
const released = JSON.parse(readFileSync('test/support/wire-0.1.0.json', 'utf8'));

describe('the wire format', () => {
  it('lets this page work with a released server', async () => {
    const answers = released.exchanges.map(({ response }) => toResponse(response));
    expect(await converse(library, () => answers.shift())).to.deep.equal(released);
  });

  it('lets a released page work with this server', async () => {
    const handle = openServer(library);
    let fileId = 'ID';
    for (const { request, response } of released.exchanges) {
      const url = request.url.replace('file=ID', `file=${fileId}`);
      const { status, headers, body } = await describeResponse(await handle(toRequest({ ...request, url })));
      fileId = /file=([\w-]+)/.exec(body)?.[1] ?? fileId;
      expect([status, body.replaceAll(fileId, 'ID')], url).to.deep.equal([response.status, response.body]);
      expect(headers, url).to.include(response.headers);
    }
  });
});
