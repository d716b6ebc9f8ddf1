import { expect } from '@open-wc/testing';
import { gridWith, spySource } from '../../../../test/support/grid.js';
import { sheetOf } from '../../../../test/support/shown-sheet.js';
import { arraySource } from '../../../data/index.js';
import { defineModel } from '../../../model/index.js';
import { planImport } from '../../../transfer/import/index.js';
import { parseXlsx } from '../../../transfer/xlsx/index.js';

const shop = defineModel({ name: 'shop', title: 'name', fields: { name: { type: 'text' }, land: { type: 'text' } } });
const model = defineModel({
  name: 'sale',
  fields: {
    shopId: { type: 'reference', to: () => shop },
    placed: { type: 'date' },
    total: { type: 'decimal', scale: 2, currency: 'EUR' },
    margin: { type: 'number', percent: true },
    weight: { type: 'number', unit: 'kilogram' },
    vintage: { type: 'integer', noGrouping: true },
  },
});
const SHOPS = ['Oslo', 'Bergen'].map((name, at) => ({ id: at + 1, name, land: 'Norway' }));
const SALES = [
  { id: 1001, shopId: 1, placed: '2025-11-03', total: '1200.10', margin: 0.125, weight: 1500, vintage: 1998 },
  { id: 1002, shopId: 2, placed: '2026-01-15', total: '-20.20', margin: 0.5, weight: 0.25, vintage: 2001 },
  { id: 1003, shopId: 1, placed: '2026-05-15', total: '30.00', margin: 0.2, weight: 3, vintage: 2001 },
  { id: 1004, shopId: null, placed: '2026-05-16', total: null, margin: null, weight: null, vintage: null },
];
const salesSource = () => spySource(SALES, model, { related: { shopId: arraySource(SHOPS, shop) } });
const columns = [
  { path: 'id', width: 210, flex: 0 },
  'shopId',
  { path: 'placed', aggregate: 'count' },
  { path: 'total', aggregate: 'sum' },
  { path: 'margin', aggregate: 'avg' },
  'weight',
  'vintage',
];

describe("a grid's workbook", () => {
  it('outlines the groups of a source as they show, and imports again unchanged', async () => {
    const source = salesSource();
    const sort = [{ path: 'total', direction: 'desc' }];
    const grid = await gridWith({ source, columns, sort, groupBy: ['placed:year', 'shopId'], expandedGroupLevels: 1 });
    await grid.toggleGroup(['2025-01-01', 1]);
    const progress = [];
    const sheet = await sheetOf(await grid.export('xlsx', { onProgress: (step) => progress.push(step) }));
    expect(sheet.lines).to.eql([
      '0 Id|Shop|Placed|Total|Margin|Weight|Vintage',
      '0 2025 (1)||1|€1,200.10|12.5%||',
      '1 Oslo (1)||1|€1,200.10|12.5%||',
      '2 1001|Oslo|2025-11-03|€1,200.10|12.5%|1,500 kg|1998',
      '0 2026 (3)||3|€9.80|35%||',
      '1 Oslo (1)||1|€30.00|20%||',
      '2 hidden 1003|Oslo|2026-05-15|€30.00|20%|3 kg|2001',
      '1 Bergen (1)||1|-€20.20|50%||',
      '2 hidden 1002|Bergen|2026-01-15|-€20.20|50%|0.25 kg|2001',
      '1 (Empty) (1)||1||||',
      '2 hidden 1004||2026-05-16',
      '0 Grand total (4)||4|€1,209.90|27.5%||',
    ]);
    expect([sheet.widths[0], sheet.firstToScroll, progress.at(-1)]).to.eql([30, 'A2', { done: 4, total: 4 }]);

    for (const stamped of [false, true]) {
      const { rows } = await planImport(source, await grid.export('xlsx', { stamped }), { mode: 'update' });
      expect(rows.map(({ status }) => status)).to.eql(Array(4).fill('unchanged'));
    }

    grid.groupBy = 'shopId.land';
    const { lines } = await sheetOf(await grid.export('xlsx'));
    expect(lines[1]).to.equal('0 Norway (3)||3|€1,209.90|27.5%||');
  });

  it('totals only what is selected, and adds a column for labels if each has figures', async () => {
    const items = [5, 15, 18, 12].map((size, id) => ({ id, size }));
    const grid = await gridWith({
      items,
      columns: [{ path: 'size', aggregate: 'median' }],
      groupBy: 'size:10',
      expandedGroupLevels: 1,
      selectionMode: 'multi',
    });
    grid.selectedItems = items.slice(0, 3);
    const file = await grid.export('xlsx', { selected: true });
    expect((await sheetOf(file)).lines.slice(3)).to.eql([
      '0 10 to under 20 (2)|16.5',
      '1 |15',
      '1 |18',
      '0 Grand total (3)|15',
    ]);
    expect(await parseXlsx(file)).to.deep.include({ items: [{ Size: 5 }, { Size: 15 }, { Size: 18 }], problems: [] });
  });
});
