/** The encodings that are detected, as `TextDecoder` names them. */
export const ENCODINGS = [
  ...['utf-8', 'utf-16le', 'utf-16be', 'windows-1252', 'macintosh', 'windows-1250', 'iso-8859-2', 'windows-1251'],
  ...['koi8-r', 'ibm866', 'windows-1253', 'iso-8859-7', 'windows-1254', 'windows-1257', 'windows-1255'],
  ...['windows-1256', 'windows-874', 'shift_jis', 'euc-jp', 'gb18030', 'big5', 'euc-kr'],
];
