/** The server and its client each make a model of this, with their own copy of the library. */
export const CUSTOMER = {
  name: 'customer',
  version: 'version',
  fields: {
    name: { type: 'text', required: true },
    city: { type: 'text' },
    joined: { type: 'date' },
    credit: { type: 'decimal', scale: 2 },
  },
};
