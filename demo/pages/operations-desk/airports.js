const crud = document.querySelector('#airports');
const shortlist = document.querySelector('#shortlist');
const addButton = document.querySelector('#add-selected');

/** The shortlist holds only codes, so it shows each airport as it is now. */
function startShortlist(airports, options) {
  const change = (edit) => options.set('shortlist', [...new Set(edit(options.get('shortlist')))]);
  const remove = (airport) => change((codes) => codes.filter((code) => code !== airport.code));
  async function add(items) {
    const added = await Array.fromAsync(items, ({ code }) => code);
    await change((codes) => [...codes, ...added]);
  }

  shortlist.source = airports;
  shortlist.columns = [
    { path: 'name', width: 100, flex: 1 },
    { key: 'remove', header: '', width: 'fit', button: { labelKey: 'desk.remove', onClick: remove } },
  ];
  shortlist.dropOptions = { dropEffect: 'copy', canDrop: ({ source }) => source === crud.grid };
  shortlist.addEventListener('x-drop', ({ detail }) =>
    add(detail.selection ? crud.grid.allSelectedItems() : detail.items),
  );
  addButton.addEventListener('click', () => add(crud.grid.allSelectedItems()));
  crud.addEventListener('x-selection-change', () => {
    addButton.disabled = crud.selection.keys?.length === 0;
  });
  for (const type of ['x-save', 'x-delete']) crud.addEventListener(type, () => shortlist.refresh());
}

export function startAirports(airports, options) {
  crud.source = airports;
  options.keep('grid', crud.grid, 'state', 'x-state-change');
  startShortlist(airports, options);

  function followOptions() {
    crud.layout = options.get('editor');
    crud.noConfirm = !options.get('confirmDeletes');
    crud.baseFilter = options.get('scheduledOnly') ? { path: 'scheduled', op: 'eq', value: true } : undefined;
    shortlist.variant = options.get('density') === 'compact' ? 'compact' : '';
    crud.grid.variant = shortlist.variant;
    shortlist.baseFilter = { path: 'code', op: 'in', value: options.get('shortlist') };
  }
  options.subscribe(followOptions);
  followOptions();
}
