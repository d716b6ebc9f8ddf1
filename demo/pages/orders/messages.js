// The German and Arabic texts are machine translations.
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
  'country.name': 'Name',
  'region.name': 'Name',
  'region.countryId': 'Land',
  'product.name': 'Name',
  'product.price': 'Preis',
});

addMessages('ar', {
  'orders.title': 'الطلبات',
  'orders.new': 'طلب جديد',
  'orders.place': 'إرسال الطلب',
  'orders.shipFree': 'شحن مجاني',
  'order.id': 'الرقم',
  'order.customer': 'العميل',
  'order.placed': 'تاريخ الطلب',
  'order.countryId': 'البلد',
  'order.regionId': 'المنطقة',
  'order.lines': 'البنود',
  'order.freight': 'الشحن',
  'order.total': 'الإجمالي',
  'line.productId': 'المنتج',
  'line.quantity': 'الكمية',
  'line.price': 'السعر',
  'line.amount': 'المبلغ',
  'country.name': 'الاسم',
  'region.name': 'الاسم',
  'region.countryId': 'البلد',
  'product.name': 'الاسم',
  'product.price': 'السعر',
});
