import './tree.js';
import './details.js';
