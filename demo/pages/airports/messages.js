const { addMessages } = Crosshatch;

addMessages('en', {
  'airports.title': 'Airports',
  'airports.search': 'Search: try sao paulo',
  'airports.largeOnly': 'Large airports only',
  'airports.summary': '{selected} selected',
  'airports.code': 'Code',
  'airports.name': 'Name',
  'airports.city': 'City',
  'airports.country': 'Country',
  'airports.elevation': 'Elevation (ft)',
  'airports.latitude': 'Latitude',
  'airports.longitude': 'Longitude',
});

addMessages('de', {
  'airports.title': 'Flughäfen',
  'airports.search': 'Suchen, etwa sao paulo',
  'airports.largeOnly': 'Nur große Flughäfen',
  'airports.summary': '{selected} ausgewählt',
  'airports.code': 'Code',
  'airports.name': 'Name',
  'airports.city': 'Stadt',
  'airports.country': 'Land',
  'airports.elevation': 'Höhe (Fuß)',
  'airports.latitude': 'Breite',
  'airports.longitude': 'Länge',
});

addMessages('ar', {
  'airports.title': 'المطارات',
  'airports.search': 'ابحث، مثل sao paulo',
  'airports.largeOnly': 'المطارات الكبيرة فقط',
  'airports.summary': 'المحدد: {selected}',
  'airports.code': 'الرمز',
  'airports.name': 'الاسم',
  'airports.city': 'المدينة',
  'airports.country': 'البلد',
  'airports.elevation': 'الارتفاع (قدم)',
  'airports.latitude': 'خط العرض',
  'airports.longitude': 'خط الطول',
});
