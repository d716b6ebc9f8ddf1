const CONTINENTS = {
  AF: 'Africa',
  AN: 'Antarctica',
  AS: 'Asia',
  EU: 'Europe',
  NA: 'North America',
  OC: 'Oceania',
  SA: 'South America',
};
const countryNames = new Intl.DisplayNames('en', { type: 'region' });

const element = (tag, properties) => Object.assign(document.createElement(tag), properties);
const number = (tag, value) => element(tag, { textContent: value.toLocaleString('en') });

function bars(groups, nameOf) {
  const largest = [...groups].sort(([, a], [, b]) => b.length - a.length).slice(0, 6);
  const chart = element('div', { className: 'bars' });
  for (const [code, { length }] of largest) {
    const bar = element('i');
    bar.style.width = `${(100 * length) / largest[0][1].length}%`;
    chart.append(element('span', { textContent: nameOf(code) }), bar, number('span', length));
  }
  return chart;
}

export function fillCards(airports) {
  const by = (field) => Map.groupBy(airports, (airport) => airport[field]);
  const contents = {
    airports: number('strong', airports.length),
    countries: number('strong', by('iso_country').size),
    large: number('strong', by('type').get('large_airport').length),
    scheduled: number('strong', by('scheduled_service').get('yes').length),
    continents: bars(by('continent'), (code) => CONTINENTS[code]),
    busiest: bars(by('iso_country'), (code) => countryNames.of(code)),
  };
  for (const [id, content] of Object.entries(contents)) document.getElementById(id).append(content);
}
