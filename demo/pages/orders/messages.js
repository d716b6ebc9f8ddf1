const { addMessages } = Crosshatch;

addMessages('en', {
  'orders.title': 'Orders',
  'orders.new': 'New order',
  'orders.place': 'Place order',
  'orders.shipFree': 'Ship for free',
  'order.id': 'No.',
});

addMessages('de', {
  'orders.title': 'Bestellungen',
  'orders.new': 'Neue Bestellung',
  'orders.place': 'Bestellen',
  'orders.shipFree': 'Frachtfrei liefern',
  'order.id': 'Nr.',
  'order.customer': 'Kunde',
  'order.placed': 'Bestellt am',
  'order.countryId': 'Land',
  'order.regionId': 'Region',
  'order.lines': 'Positionen',
  'order.freight': 'Fracht',
  'order.total': 'Summe',
  'line.productId': 'Artikel',
  'line.quantity': 'Menge',
  'line.price': 'Preis',
  'line.amount': 'Betrag',
});
