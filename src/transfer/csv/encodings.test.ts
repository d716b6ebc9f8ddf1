import { expect } from 'chai';
import { failureOf, faultsOf, rowsOf } from '../../../test/support/transfer.js';
import { PIECE_SIZE } from './bytes.js';
import { parseCsv } from './index.js';

/** The platform only decodes, so this looks each character up among what bytes decode to. */
function encode(text, encoding) {
  const decoder = new TextDecoder(encoding);
  const known = new Map();
  const learn = (...bytes) => {
    const character = decoder.decode(new Uint8Array(bytes), { stream: true }) + decoder.decode();
    if (!known.has(character)) known.set(character, bytes);
  };
  for (let byte = 0; byte < 256; byte++) learn(byte);
  for (let lead = 0x81; lead < 0xff && [...text].some((character) => !known.has(character)); lead++) {
    for (let trail = 0x40; trail < 0xff; trail++) learn(lead, trail);
  }
  return new Uint8Array([...text].flatMap((character) => known.get(character)));
}

const SAMPLES = [
  ['fr', 'windows-1252', 'Prénom;Ville\nHélène;Besançon\nFrançois;Orléans'],
  ['de', 'macintosh', 'Name;Straße\nMüller;Königsallee\nSchäfer;Mühlweg'],
  ['cs', 'windows-1250', 'příjmení;obec\nKovář;Děčín\nŠťastný;Přerov'],
  ['pl', 'iso-8859-2', 'Imię;Miasto\nMichał;Świnoujście\nGrażyna;Elbląg'],
  ['ro', 'windows-1250', 'Nume;Localitate\nPăun;Bacău\nStănescu;Brăila'],
  ['ru', 'windows-1251', 'Имя;Город\nИванов;Москва\nПетрова;Казань'],
  ['ru', 'koi8-r', 'Имя;Город\nИванов;Москва\nПетрова;Казань'],
  ['el', 'windows-1253', 'Όνομα;Πόλη\nΓιώργος;Αθήνα\nΆννα;Πάτρα'],
  ['tr', 'windows-1254', 'Adı;Şehir\nYılmaz;İzmir\nDoğan;Muğla'],
  ['lt', 'windows-1257', 'Pavardė;Miestas\nŽukauskas;Šiauliai\nJankūnaitė;Panevėžys'],
  ['he', 'windows-1255', 'שם;עיר\nכהן;ירושלים\nלוי;חיפה'],
  ['ar', 'windows-1256', 'الاسم;المدينة\nمحمد;القاهرة\nفاطمة;الرياض'],
  ['th', 'windows-874', 'ชื่อ;จังหวัด\nสมชาย;เชียงใหม่\nมาลี;ภูเก็ต'],
  ['ja', 'shift_jis', '氏名;住所\n佐藤;横浜\n高橋;京都'],
  ['ja', 'euc-jp', '氏名;住所\nさとう;横浜\n高橋;京都'],
  ['zh', 'gb18030', '姓名;城市\n张伟;北京\n王芳;上海'],
  ['zh-TW', 'big5', '姓名;城市\n陳志明;臺北\n林淑芬;高雄'],
  ['ko', 'euc-kr', '이름;도시\n김민수;서울\n박지영;부산'],
];

const textOf = (table) =>
  [table.columns.map(({ header }) => header), ...rowsOf(table)].map((cells) => cells.join(';')).join('\n');

describe('the encoding of CSV', () => {
  for (const [locale, encoding, text] of SAMPLES) {
    it(`is found for ${encoding} under ${locale}, and under English`, async () => {
      const file = new Blob([encode(text, encoding)]);
      const table = await parseCsv(file, { locale });
      expect([textOf(table), table.reading.encoding, table.problems]).to.eql([text, encoding, []]);
      expect(textOf(await parseCsv(file, { locale: 'en' }))).to.equal(text);
    });
  }

  it('is in doubt over one late letter, and the answer settles it', async () => {
    const file = new Blob([
      `a,b\r\nx,${'y'.repeat(PIECE_SIZE)}\r\nz,`,
      encode('Bjørn Sæther', 'windows-1252').slice(6),
    ]);
    const table = await parseCsv(file);
    expect(faultsOf(table)).to.eql(['3 encoding']);
    const [{ choices }] = table.doubts;
    expect(choices[0].example).to.equal('Sæther');
    const answered = await parseCsv(file, choices[1].options);
    expect([answered.items[1].b, answered.doubts, answered.problems]).to.eql([choices[1].example, [], []]);
  });

  it('is judged by the whole file, and not by its first odd byte', async () => {
    const filler = `\nx,${'y'.repeat(PIECE_SIZE)}\n`;
    const czech = await parseCsv(new Blob([encode('a,b\nx,é', 'latin2'), filler, encode('Dvořák,Třebíč', 'latin2')]));
    expect(czech.items[2]).to.eql({ a: 'Dvořák', b: 'Třebíč' });
    const damaged = await parseCsv(new Blob(['a,b\nx,', new Uint8Array([0xe9]), filler, 'Dvořák,田中']));
    expect([damaged.items[2].b, ...faultsOf(damaged)]).to.eql(['田中', '2 encoding']);
  });

  it('stays UTF-8 when the file holds replacement marks', async () => {
    const table = await parseCsv(new Blob(['a,b\n\ufffd\ufffd\ufffd,é']));
    expect([table.reading.encoding, ...rowsOf(table)]).to.eql(['utf-8', ['\ufffd\ufffd\ufffd', 'é']]);
  });

  it('is UTF-16 with no mark and hardly any ASCII', async () => {
    const text = 'Фамилия;Город\nИванова;Москва\nПетрова;Казань';
    expect(textOf(await parseCsv(new Blob([Buffer.from(text, 'utf16le')])))).to.equal(text);
    expect(textOf(await parseCsv(new Blob([Buffer.from(text, 'utf16le').swap16()])))).to.equal(text);
  });

  it('is refused by name if there is no such encoding', async () => {
    expect((await failureOf(parseCsv(new Blob(['a']), { encoding: 'klingon' }))).message).to.include('klingon');
  });
});
