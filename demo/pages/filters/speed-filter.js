// A filter of the page's own. The grid gives it a `path` and a `filter`, and listens for `x-filter-change`.
class SpeedFilter extends HTMLElement {
  #slider = Object.assign(document.createElement('input'), { type: 'range', max: 350, step: 10, value: 0 });

  constructor() {
    super();
    this.#slider.ariaLabel = 'Least speed in knots';
    this.#slider.addEventListener('input', () => this.dispatchEvent(new CustomEvent('x-filter-change')));
  }

  connectedCallback() {
    this.append(this.#slider);
  }

  get filter() {
    const value = this.#slider.valueAsNumber;
    return value > 0 ? { path: this.path, op: 'ge', value } : undefined;
  }

  set filter(filter) {
    this.#slider.value = filter?.value ?? 0;
  }

  canShow({ path, op, value }) {
    return path === this.path && op === 'ge' && value > 0 && value <= 350 && value % 10 === 0;
  }
}

customElements.define('speed-filter', SpeedFilter);
