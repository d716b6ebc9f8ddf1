import { openAsBlob } from 'node:fs';
import { expect } from 'chai';
import { faultsOf, rowsOf } from '../../../test/support/transfer.js';
import { parseXlsx } from './index.js';

describe('the workbooks of other writers', () => {
  for (const name of ['openpyxl-iso', 'openpyxl-1904', 'xlsxwriter', 'xlsxwriter-streamed']) {
    it(`reads ${name}.xlsx`, async () => {
      const table = await parseXlsx(await openAsBlob(`test/support/workbooks/${name}.xlsx`));
      expect(rowsOf(table)).to.eql([['1.10', '2026-01-31', '09:30:00', '37:30', '7%', '00501', true, null]]);
      expect(faultsOf(table)).to.eql(['2 noValue formula']);
    });
  }
});
