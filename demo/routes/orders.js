import { mountOnDatabase } from '../api/database.js';

export default (app, settings) =>
  mountOnDatabase(app, '/orders-api', settings, async (db) => {
    const { restHandler } = await import('crosshatch-ui/server');
    const { migrate, sqlSource } = await import('crosshatch-ui/sql');
    const { migrations, total } = await import('../api/order-tables.js');
    const { country, order, product, region } = await import('../pages/orders/models.js');

    await migrate(db, migrations);
    const children = { lines: { table: 'order_line', by: 'orderId', position: 'position' } };
    const orders = sqlSource(db, order, { table: 'orders', children, columns: { total }, historyTable: 'history' });
    const lookups = [country, region, product].map((model) => sqlSource(db, model, { table: model.name }));
    const authorize = ({ action, model }) => action === 'read' || model === order;
    // The demo has no accounts. An application returns the name of the user who is signed in.
    const author = () => 'Guest';
    return restHandler({ base: '/orders-api', sources: [orders, ...lookups], authorize, author });
  });
