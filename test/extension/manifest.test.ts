import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { contributes, icon } from '../../package.json';
import { properties as configKeys } from '../../schemas/beanlens.schema.json';
import { LENS_KINDS } from '../../src/model/settings';

test('there is a setting for each key of the config file and each kind of lens', () => {
  const keys = [
    ...Object.keys(configKeys).filter((key) => key !== '$schema' && key !== 'lenses'),
    ...LENS_KINDS.map((kind) => `lenses.${kind}`),
  ];
  expect(Object.keys(contributes.configuration.properties).sort()).toEqual(keys.map((key) => `beanlens.${key}`).sort());
});

test('every file that the manifest names exists', () => {
  const pictures = contributes.walkthroughs.flatMap(({ steps }) =>
    steps.flatMap(({ media }) => Object.values(media.image)),
  );
  const files = [icon, ...pictures, ...contributes.jsonValidation.map(({ url }) => url)];
  expect(files.filter((file) => !existsSync(join(import.meta.dirname, '../..', file)))).toEqual([]);
});
