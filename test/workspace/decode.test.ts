import { expect, test } from 'vitest';
import { decode } from '../../src/workspace/disk/decode';
import { toGbk, UNICODE_ENCODINGS } from '../support/encodings';

test.each(Object.entries(UNICODE_ENCODINGS))('decodes %s', (_, encode) => {
  const text = 'class Größe {} // 订单 🎉\r\n';
  expect(decode(encode(text))).toBe(text);
});

test.each(['class Größe {}', 'name=café', '// © 2020 Müller, Ærø', 'String été = "à côté";'])(
  'reads Latin-1: %s',
  (text) => {
    expect(decode(Buffer.from(text, 'latin1'))).toBe(text);
  },
);

test('reads the punctuation that Windows adds to Latin-1', () => {
  expect(decode(Buffer.from('// \x93cost\x94: 5 \x80', 'latin1'))).toBe('// “cost”: 5 €');
});

test.each(['/** 订单服务 */', '// 获取token和id', 'name=商城', '"淺"'])('reads GBK: %s', (text) => {
  expect(decode(toGbk(text))).toBe(text);
});

test('follows the encoding that an XML file declares', () => {
  const declaration = '<?xml version="1.0" encoding="windows-1251"?>';
  expect(decode(Buffer.from(`${declaration}<a id="\xe4\xe0"/>`, 'latin1'))).toBe(`${declaration}<a id="да"/>`);
});

test.each(['ISO-8859-1', 'UTF-16', 'no-such-encoding'])('reads UTF-8 under a stale declaration of %s', (encoding) => {
  const text = `<?xml version="1.0" encoding="${encoding}"?><a id="größe"/>`;
  expect(decode(Buffer.from(text))).toBe(text);
});

test('one stray byte does not garble a UTF-8 file', () => {
  expect(decode(Buffer.concat([Buffer.from('// 订单服务 '), Buffer.of(0xe9)]))).toBe('// 订单服务 \uFFFD');
});

test('refuses a binary file, such as a video named .ts', () => {
  expect(decode(Buffer.from('4740001000b00d0000c1000000000001', 'hex'))).toEqual({
    unreadable: 'it is not a text file',
  });
});
