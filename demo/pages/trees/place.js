/** A country, a region or an airport. Page and server share this. */
export const definition = {
  name: 'place',
  title: 'name',
  parent: 'parentId',
  fields: {
    name: { type: 'text' },
    parentId: { type: 'reference', to: 'self' },
    code: { type: 'text' },
    city: { type: 'text' },
    airports: { type: 'integer' },
    elevation: { type: 'integer' },
  },
};
