// A column is matched to the field that it names or labels. The user chooses for the others.
export const strike = Crosshatch.defineModel({
  name: 'strike',
  title: 'airportName',
  fields: {
    airportName: { type: 'text', required: true },
    flightDate: { type: 'date', required: true },
    aircraft: { type: 'text', label: 'Aircraft make, model' },
    wildlifeSpecies: { type: 'text' },
    wildlifeSize: { type: 'enum', values: ['small', 'medium', 'large'] },
    costTotal: { type: 'decimal', scale: 2, min: 0, currency: 'USD' },
    speed: { type: 'integer', label: 'Speed IAS in knots', min: 0 },
  },
});
