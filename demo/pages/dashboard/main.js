import { loadData } from '../load-data.js';
import { fillCards } from './cards.js';

const STORAGE_KEY = 'crosshatch-demo-dashboard';
const board = document.querySelector('#board');
const original = board.state;

try {
  board.state = JSON.parse(localStorage.getItem(STORAGE_KEY)) ?? original;
} catch (error) {
  console.warn('The stored arrangement was not used.', error);
}

board.addEventListener('x-layout-change', () => localStorage.setItem(STORAGE_KEY, JSON.stringify(board.state)));
document.querySelector('#editable').onchange = ({ target }) => {
  board.editable = target.checked;
};
document.querySelector('#reset').onclick = () => {
  board.state = original;
};

const [airports] = await loadData(board, 'airports.json');
fillCards(airports);
