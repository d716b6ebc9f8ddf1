import { heatMap } from './heat-map.js';

const grid = document.getElementById('penguins');
const heat = document.getElementById('heat');

function followCheckbox() {
  grid.plugins = heat.checked ? [heatMap] : [];
}

heat.addEventListener('change', followCheckbox);
followCheckbox();
