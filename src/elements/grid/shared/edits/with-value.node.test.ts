import { expect } from 'chai';
import { withValue } from './with-value.js';

describe('an edit of an instance with private members', () => {
  it('gives a real instance, whose getters and methods see the new value', () => {
    class Line {
      #price = 0;
      count = 1;
      get price() {
        return this.#price;
      }
      set price(price) {
        this.#price = price;
      }
      get total() {
        return this.#price * this.count;
      }
      describe() {
        return `${this.count} at ${this.#price}`;
      }
    }
    const original = Object.assign(new Line(), { price: 5, count: 2 });
    const edited = withValue(withValue(original, 'price', 7), 'count', 3);
    expect([edited.total, edited.describe(), original.describe()]).to.deep.equal([21, '3 at 7', '2 at 5']);
  });

  it('keeps what the getters gave, where no other instance can be made', () => {
    class Person {
      #id;
      #note;
      constructor(id, name) {
        this.#id = id;
        this.name = name;
      }
      get id() {
        return this.#id;
      }
      get note() {
        return this.#note;
      }
    }
    const { id, name, note } = withValue(new Person(7, 'Ann'), 'name', 'Bo');
    expect([id, name, note]).to.deep.equal([7, 'Bo', undefined]);
  });
});
