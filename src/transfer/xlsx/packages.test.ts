import { crc32 } from 'node:zlib';
import { expect } from 'chai';
import fc from 'fast-check';
import { fuzz, oneOf, textOf } from '../../../test/support/fuzz.js';
import { failureOf, rowsOf } from '../../../test/support/transfer.js';
import { workbookOf, workbookParts, zipped } from '../../../test/support/workbook.js';
import { parseXlsx } from './index.js';
import { XmlReader } from './read/xml.js';

const SHEET = 'xl/sheets/0.xml';
const PARTS = workbookParts(
  [
    {
      rows: [
        ['name', 'day'],
        [{ xml: 't="s"><v>0</v>' }, [46053, 'd.m.yy']],
      ],
      after: '<mergeCell ref="A2:A3"/>',
    },
  ],
  { strings: '<si><t>Åsa</t></si>' },
);
const ROWS = [['Åsa', '2026-01-31']];

const changed = (change) => Object.fromEntries(Object.entries(PARTS).map(([path, xml]) => change(path, xml)));
const read = (bytes, options = {}) => parseXlsx(new Blob([bytes]), options);
const refusalOf = async (bytes) => (await failureOf(read(bytes))).message;

/** Little-endian numbers, each given with its length in bytes. */
function fields(...pairs) {
  const bytesOf = ([value, length]) => Buffer.from(BigUint64Array.of(BigInt(value)).buffer, 0, length);
  return Buffer.concat(pairs.map(bytesOf));
}

/** An archive with every size and offset in ZIP64 fields. */
function zip64(parts, { flags = 0, sizeOf = (_, data) => data.length } = {}) {
  const unknown = [0xffffffff, 4];
  let body = Buffer.alloc(0);
  let directory = Buffer.alloc(0);
  for (const [path, xml] of Object.entries<string>(parts)) {
    const [name, data] = [Buffer.from(path), Buffer.from(xml)];
    const common = fields([45, 2], [flags, 2], [0, 6], [crc32(data), 4], unknown, unknown, [name.length, 2]);
    const extra = fields([1, 2], [24, 2], [sizeOf(path, data), 8], [data.length, 8], [body.length, 8]);
    const entry = [fields([0x02014b50, 4], [45, 2]), common, fields([extra.length, 2], [0, 8], [0, 2], unknown)];
    directory = Buffer.concat([directory, ...entry, name, extra]);
    body = Buffer.concat([body, fields([0x04034b50, 4]), common, fields([0, 2]), name, data]);
  }
  const count = [Object.keys(parts).length, 8];
  return Buffer.concat([
    body,
    directory,
    fields([0x06064b50, 4], [44, 8], [45, 4], [0, 8], count, count, [directory.length, 8], [body.length, 8]),
    fields([0x07064b50, 4], [0, 4], [body.length + directory.length, 8], [1, 4]),
    fields([0x06054b50, 4], [0, 4], unknown, unknown, unknown, [0, 2]),
  ]);
}

describe("a workbook's package", () => {
  const SPELLINGS = {
    'no compression': () => zipped(PARTS, 0),
    ZIP64: () => zip64(PARTS),
    prefixes: () => zipped(changed((path, xml) => [path, xml.replace(/<\/?/g, '$&x:').replace('xmlns=', 'xmlns:x=')])),
    'strict namespaces': () =>
      zipped(
        changed((path, xml) => [
          path,
          xml.replace(/schemas.openxmlformats.org(\/\w+)\/2006/g, 'purl.oclc.org/ooxml$1'),
        ]),
      ),
    'indentation, comments and single quotes': () =>
      zipped(
        changed((path, xml) => [
          path,
          xml.replaceAll('><', '>\r\n <!-- > --><').replaceAll('="', ' = "').replaceAll('"', "'"),
        ]),
      ),
    'UTF-16': () => zipped(changed((path, xml) => [path, Buffer.from(`\ufeff${xml}`, 'utf16le')])),
    'other names, in capitals and with backslashes': () =>
      zipped(
        changed((path, xml) => [
          path.replace('xl/', 'my book/').replace('workbook', 'main').replaceAll('/', '\\').toUpperCase(),
          xml.replace('xl/', 'my%20book/').replace('workbook.xml', 'main.xml'),
        ]),
      ),
  };
  for (const [name, make] of Object.entries(SPELLINGS)) {
    it(`may have ${name}`, async () => expect(rowsOf(await read(make()))).to.eql(ROWS));
  }

  it('is refused with its true cause', async () => {
    const compound = Buffer.alloc(1024);
    compound.write('d0cf11e0', 'hex');
    compound.writeUInt16LE(9, 30);
    compound.write('EncryptedPackage', 640, 'utf16le');
    const binary = changed((path, xml) => [path, xml].map((text) => text.replace('workbook.xml', 'workbook.bin')));
    expect(await refusalOf(compound)).to.include('encrypted');
    expect(await refusalOf(zip64(PARTS, { flags: 1 }))).to.include('encrypted');
    expect(await refusalOf(zipped(binary))).to.include('.xlsb');
    expect(await refusalOf('<html><table>')).to.include('CSV or HTML');
    expect(await refusalOf('')).to.include('empty');
    expect(await refusalOf(zipped({ ...PARTS, 'xl/workbook.xml': '<w:document/>' }))).to.include('not an .xlsx');
    const unstyled = changed((path, xml) => [path.replace('looks', 'lost'), xml]);
    expect(await refusalOf(zipped(unstyled))).to.include('damaged');
    expect(await refusalOf(zipped(PARTS).slice(0, -40))).to.include('damaged');
    for (const xml of [PARTS[SHEET].slice(0, -40), `<!DOCTYPE a [<!ENTITY b "c">]>${PARTS[SHEET]}`]) {
      expect(await refusalOf(zipped({ ...PARTS, [SHEET]: xml }))).to.include('damaged');
    }
  });

  it('is refused by the size that it declares, and is held to that size', async () => {
    const declaring = (size) => zip64(PARTS, { sizeOf: (path, data) => (path === SHEET ? size : data.length) });
    expect(await refusalOf(declaring(500_000_001))).to.include('500 MB');
    expect(await refusalOf(declaring(10))).to.include('damaged');
  });

  it('lets other work run while it is read, and stops when it is told to', async () => {
    const file = workbookOf([{ rows: '<row><c><v>1</v></c></row>'.repeat(50_000) }]);
    const controller = new AbortController();
    const reading = parseXlsx(file, { signal: controller.signal });
    setImmediate(() => controller.abort('Enough'));
    expect(await failureOf(reading)).to.equal('Enough');
  });

  describe('fuzzed', () => {
    it('reads the same or is refused, whichever byte is changed', async () => {
      const archives = oneOf(zipped(PARTS), zipped(PARTS, 0), Uint8Array.from(zip64(PARTS)));
      await fuzz(
        fc.tuple(archives, fc.nat(), fc.nat(255)),
        ([bytes, at, byte]) => read(bytes.with(at % bytes.length, byte)),
        {
          check: (table) => expect(rowsOf(table)).to.eql(ROWS),
          runs: 150,
        },
      );
    });

    it('reads any number in any format', async () => {
      const code = textOf(...'0#?.,%;"\\_*@/-: ymdhse', '[h]', '[<1]', '[$-411]', 'E+', 'AM/PM', 'General');
      const cell = fc.tuple(fc.oneof(fc.double({ noNaN: true }), fc.integer({ min: -99, max: 99_999 })), code);
      const parse = (cells) => parseXlsx(workbookOf([{ rows: [['a'], ...cells.map((each) => [each])] }]));
      const property = fc.asyncProperty(fc.array(cell, { minLength: 9 }), async (cells) => {
        expect((await parse(cells)).items).to.have.length(cells.length);
      });
      await fc.assert(property, { seed: 1, numRuns: 50 });
    });

    it('reads XML alike wherever it is cut', () => {
      const xml = `<?xml v="1"?><x:a b='>' c = "&amp;"><!-- <d> -->e&#x1F600;\r\n<![CDATA[<f>]]><g b="/"/></x:a >`;
      const property = fc.property(fc.array(fc.nat(xml.length)), (cuts) => {
        const log = [];
        const reader = new XmlReader({
          open: (name, tag) => log.push(`(${name} ${tag.attribute('b')} ${tag.attribute('c') ?? ''}|`),
          text: (text) => log.push(text),
          close: (name) => log.push(`|${name})`),
        });
        const edges = [0, ...cuts.toSorted((a, b) => a - b)];
        for (const [index, edge] of edges.entries()) reader.write(xml.slice(edge, edges[index + 1]));
        reader.end();
        expect(log.join('')).to.equal('(a > &|e😀\n<f>(g / ||g)|a)');
      });
      fc.assert(property, { seed: 1, numRuns: 500 });
    });
  });
});
