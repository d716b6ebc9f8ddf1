// What the page and the server both know of the bird strikes.
export const definition = {
  name: 'strike',
  fields: {
    airport: { type: 'text' },
    state: { type: 'text' },
    species: { type: 'text' },
    phase: { type: 'text' },
    date: { type: 'date' },
    speed: { type: 'integer' },
    cost: { type: 'decimal', scale: 2, currency: 'USD' },
  },
};

/** The records that the rows of birdstrikes.csv stand for. */
export const toStrikes = (rows) =>
  rows.map((row, index) => ({
    id: index + 1,
    airport: row['Airport Name'],
    state: row['Origin State'],
    species: row['Wildlife Species'],
    phase: row['Phase of flight'],
    date: row['Flight Date'],
    speed: row['Speed IAS in knots'],
    cost: row['Cost Total $'].toFixed(2),
  }));
