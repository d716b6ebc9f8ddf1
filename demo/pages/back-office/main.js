import './messages.js';

// None of this is needed: it puts the orders first, and the newest of them on top.
const TONES = { new: 'accent', paid: 'warning', shipped: 'success' };

document.querySelector('x-admin').screens = {
  orders: {
    configure(crud) {
      const badge = ({ status }) => TONES[status];
      crud.sort = [{ path: 'placed', direction: 'desc' }];
      crud.columns = crud.columns.map((column) => (column.path === 'status' ? { ...column, badge } : column));
    },
  },
  customers: {},
  products: { group: 'shop.catalogue' },
  categories: { group: 'shop.catalogue' },
  order_lines: { hidden: true },
};
