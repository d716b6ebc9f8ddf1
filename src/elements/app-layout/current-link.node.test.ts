import { expect } from 'chai';
import { indexOfCurrent } from './current-link.js';

describe('the current link', () => {
  const cases = [
    [['/', '/orders', '/orders/late'], { '/': '/', '/orders/7?tab=lines': '/orders', '/orders/late/': '/orders/late' }],
    [['/', '/order', 'https://elsewhere.example/orders', 'http://['], { '/orders': undefined }],
    [['#/', '#/orders', '#/order'], { '': '#/', '#/orders/7': '#/orders', '#/order?q=1': '#/order', '#/x': undefined }],
    [['?view=a', '?view=b', '?view=b&late'], { '?page=2&view=b': '?view=b', '?late&view=b': '?view=b&late' }],
  ];
  for (const [hrefs, expected] of cases) {
    it(`is the closest of ${hrefs.join(' ')}`, () => {
      for (const [address, href] of Object.entries(expected)) {
        expect(hrefs[indexOfCurrent(hrefs, address, 'https://shop.example/app/')], address).to.equal(href);
      }
    });
  }
});
