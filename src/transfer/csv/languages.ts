/** What text in one language is like, as far as that tells its encoding. */
export interface Language {
  /** The locales of its readers. */
  tags: string[];
  /** The encodings that it comes in, the usual one first. */
  encodings: string[];
  script: 'latin' | 'alphabet' | 'ideographs';
  /** Its letters outside ASCII, roughly from the commonest down. Of ideographs, only the very common. */
  letters: string;
  /** How unlikely it is on a page in another language, in bits. */
  rarity: number;
  /** The lead bytes, in its usual encoding, of the few thousand characters that are in everyday use. */
  everyday?: [first: number, last: number];
}

const writtenIn =
  (script: Language['script'], ...encodings: string[]) =>
  (tags: string, rarity: number, letters: string, everyday?: Language['everyday']): Language => ({
    tags: tags.split(' '),
    encodings,
    script,
    letters,
    rarity,
    everyday,
  });

const western = writtenIn('latin', 'windows-1252', 'macintosh');
const central = writtenIn('latin', 'windows-1250', 'iso-8859-2');
const turkish = writtenIn('latin', 'windows-1254');
const baltic = writtenIn('latin', 'windows-1257');
const russian = writtenIn('alphabet', 'windows-1251', 'koi8-r', 'ibm866');
const cyrillic = writtenIn('alphabet', 'windows-1251');
const greek = writtenIn('alphabet', 'windows-1253', 'iso-8859-7');
const hebrew = writtenIn('alphabet', 'windows-1255');
const arabic = writtenIn('alphabet', 'windows-1256');
const thai = writtenIn('alphabet', 'windows-874');
const japanese = writtenIn('ideographs', 'shift_jis', 'euc-jp');
const simplified = writtenIn('ideographs', 'gb18030');
const traditional = writtenIn('ideographs', 'big5');
const korean = writtenIn('ideographs', 'euc-kr');

/** Those of names, places, and the headers of business tables. */
const SHARED_IDEOGRAPHS =
  '一二三四五十大中小上下日月年本人子山川田北南西京市名品金高新生出入分部行文明平和安林海水天方地所公司工理合用有不的在成定目期商料';
const CHINESE_IDEOGRAPHS = `${SHARED_IDEOGRAPHS}王李周姓省州江河城深台是了我他量格址客售付家民德斯拉克特里利尼巴卡`;

export const LANGUAGES: Language[] = [
  // A table in English has names from all over the West.
  western('en', 0, 'éüöäáóíñëèçãøåßàúêôâæïõîûòùœìšž'),
  western('de', 1, 'üäößé'),
  western('fr', 1, 'éèàêçôîâëûïùœ'),
  western('es ca gl eu', 1, 'óíáéñúüàèçò'),
  western('pt', 2, 'ãçáéíóêõúâôà'),
  western('it', 2, 'àèòùìé'),
  western('nl af', 3, 'ëéïèöü'),
  western('sv fi', 2, 'äöåé'),
  western('da nb nn no', 2, 'øåæé'),
  western('is fo', 8, 'ðáíóþæúöéýø'),
  central('cs', 6, 'íáéřěčýžšůúňťďó'),
  central('sk', 7, 'áíčýéúžšľťňóôďäĺŕ'),
  central('pl', 6, 'łóęążśćńź'),
  central('hu', 6, 'áéóöőíüúű'),
  central('hr sl bs sr-Latn', 7, 'čšćžđ'),
  central('ro', 7, 'ăţşîâ'),

  turkish('tr az', 6, 'ıüşçğöİâî'),
  baltic('lt', 9, 'šėųžąįūčę'),
  baltic('lv', 9, 'āēīšūņļžķģč'),
  baltic('et', 9, 'äõüöšž'),
  russian('ru kk', 6, 'оаеинрстлвкмдпуяыгбзьчйхжшюцфщэёъ'),
  cyrillic('uk be', 7, 'аоніиверткслдумпяьзбгчйцхжшюїєфщўґ'),
  cyrillic('bg mk sr', 8, 'аиоенртсвклдпмузјгбчъцяшжфхйњщћљђюџќѓ'),
  greek('el', 7, 'αοιετνρσκηςπμλυάίόέδγήωύχθώφβξζψϊΐ'),
  hebrew('he yi', 7, 'יוהלראתמבנשדקםעחספכגןטצזףךץ'),
  arabic('ar', 7, 'اليمونرتبةدسعكفهقحجأشصطإخزغىضثئذءظآؤ'),
  arabic('fa ur', 9, 'ايرندهومتبسلکشكزفگعخقجحپآچصطغژ'),
  thai('th', 7, 'านรอกเงม่ัยลวี้ดทสติบะปคหแพขจไืชุ์็ูโใำซถผศึธณษภญฟฐฉฮ๊ฝฎฤฒ๋ฏฑฬฆๆฯ'),
  japanese(
    'ja',
    6,
    `${SHARED_IDEOGRAPHS}東都府県区町村前氏住番号電話数価額単円会社株式業藤佐鈴木橋井野島岡崎阪福太郎伊渡辺加松`,
    [0x88, 0x98],
  ),
  simplified(
    'zh',
    6,
    `${CHINESE_IDEOGRAPHS}张刘陈杨黄赵吴东广国区县号电话数价额单户产业销员门时间编称类华尔亚`,
    [0xb0, 0xd7],
  ),
  traditional(
    'zh-Hant',
    7,
    `${CHINESE_IDEOGRAPHS}張劉陳楊黃趙吳東臺國區縣號電話數價額單戶產業銷員門時間編稱類華爾亞`,
    [0xa4, 0xc6],
  ),
  korean(
    'ko',
    6,
    '이다의는에을하가고지로한기서사리자도시스대수정아인일주부어구나전상라국성제동원경름김박최강조윤장영민철희진현미준우울산천광번호화금액품명량날짜회니트드르마코카',
    [0xb0, 0xc8],
  ),
];
