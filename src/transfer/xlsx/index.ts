export { parseXlsx, type ParseXlsxOptions, type WorkbookResult } from './parse-xlsx.js';
export { writeXlsx } from './write-xlsx.js';
