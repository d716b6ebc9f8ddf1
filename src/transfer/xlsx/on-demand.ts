// The one module that the toolkit itself loads for workbooks, so that the classic script can keep it in a companion.
export { parseXlsx, readXlsx } from './parse-xlsx.js';
export { writeSheet, writeXlsx } from './write-xlsx.js';
