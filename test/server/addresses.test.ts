import { expect, test } from 'vitest';
import { URI } from 'vscode-uri';
import { addressOf, pathBelow } from '../../src/server/addresses';

test.each([
  ['file:///home/shop', 'file:///home/shop/src/A.java', 'src/A.java'],
  ['file:///home/shop/', 'file:///home/shop/A.java', 'A.java'],
  ['file:///home/shop', 'file:///home/shop', ''],
  ['file:///', 'file:///A.java', 'A.java'],
  ['file:///my%20shop%20%231', 'file:///my%20shop%20%231/gr%C3%BC%C3%9Fe/A%3F.java', 'grüße/A?.java'],
  ['file:///c%3A/shop', 'file:///C:/shop/A.java', 'A.java'],
  ['file:///C:/shop', 'file:///c%3a/shop/A.java', 'A.java'],
  ['file://SERVER/share', 'file://server/share/A.java', 'A.java'],
  ['file:///home/shop', 'file:///home/shop2/A.java', undefined],
  ['file:///c%3A/shop', 'file:///d%3A/shop/A.java', undefined],
  ['file:///home/shop', 'git:/home/shop/A.java', undefined],
])('below %s, %s is %s', (root, address, path) => {
  expect(pathBelow(URI.parse(root), address)).toBe(path);
});

test('an address encodes what would end or split it', () => {
  expect(addressOf(URI.parse('file:///C:/my%20shop'), 'a #1/50%/B?.java')).toBe(
    'file:///c%3A/my%20shop/a%20%231/50%25/B%3F.java',
  );
});
