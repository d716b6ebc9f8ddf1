export { parseXlsx, type ParseXlsxOptions } from './parse-xlsx.js';
export { writeXlsx } from './write-xlsx.js';
