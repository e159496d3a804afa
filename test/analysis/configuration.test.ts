import Ajv from 'ajv';
import { describe, expect, test } from 'vitest';
import schema from '../../schemas/beanlens.schema.json';
import { configurationOf } from '../../src/analysis/configuration';
import { RULES } from '../../src/checks/rules';
import { LENS_KINDS } from '../../src/model/settings';
import { SPRING_DECORATORS } from '../../src/model/springVocabulary';

const FULL = {
  profiles: ['dev'],
  properties: { 'server.port': 8080, mode: 'fast' },
  exclude: ['legacy/**'],
  decorators: { Wired: 'Autowired' },
  rules: { 'field-injection': 'hint', 'service-locator': 'off' },
  lenses: { graph: false, points: true },
};

const MISTAKES = [
  ['[]', '1:1 The configuration must be an object.'],
  ['{"profile": ["dev"]}', '1:2 There is no setting "profile". Did you mean "profiles"?'],
  [
    '{"toString": 1}',
    '1:2 There is no setting "toString". The settings are profiles, exclude, properties, decorators, rules and lenses.',
  ],
  ['{"profiles": "dev"}', '1:14 "profiles" must be a list of names, such as ["dev"].'],
  ['{"exclude": ["a", 1]}', '1:19 "exclude" must be a list of globs, such as ["legacy/**"].'],
  [
    '{"properties": {"a": {"b": 1}}}',
    '1:22 The property "a" must be a string, a number or a boolean. Write nested keys with dots.',
  ],
  ['{"rules": {\n"missing-beans": "off"}}', '2:1 There is no rule "missing-beans". Did you mean "missing-bean"?'],
  ['{"rules": {"missing-bean": "warn"}}', '1:28 "missing-bean" must be "error", "warning", "hint" or "off".'],
  ['{"lenses": {"point": false}}', '1:13 There is no kind of lens "point". Did you mean "points"?'],
  ['{"lenses": {"graph": "off"}}', '1:22 "graph" must be true or false.'],
];

function problemsIn(text) {
  return configurationOf(text, {}).problems.map(
    ({ message, location: { range } }) => `${range.start.line + 1}:${range.start.character + 1} ${message}`,
  );
}

test('reads every key, with comments and trailing commas', () => {
  const { settings, problems } = configurationOf(`// ours\n${JSON.stringify(FULL).replace(/}$/, ',}')}`, {});
  expect(problems).toEqual([]);
  expect(settings).toEqual({ ...FULL, properties: { 'server.port': '8080', mode: 'fast' } });
});

test('overrides win key by key', () => {
  const overrides = { profiles: ['prod'], properties: { mode: 'safe' }, exclude: ['tmp'] };
  expect(configurationOf(JSON.stringify(FULL), overrides).settings).toMatchObject({
    profiles: ['prod'],
    properties: { 'server.port': '8080', mode: 'safe' },
    exclude: ['legacy/**', 'tmp'],
  });
});

test.each(MISTAKES)('names the place and cause in %s', (text, problem) => {
  expect(problemsIn(text)).toEqual([problem]);
});

test('reports only the first syntax error', () => {
  expect(problemsIn('{\n  "profiles": ["a"]\n  "exclude": [ }')).toEqual([
    '3:3 This is not valid JSON: comma expected.',
  ]);
  expect(problemsIn('['.repeat(100_000))).toEqual(['1:1 It is nested too deeply.']);
});

test('valid keys apply beside a mistake', () => {
  const { settings } = configurationOf('{"rules": {"nope": "off", "missing-bean": "hint"}, "profiles": ["a"], "ex', {});
  expect(settings).toMatchObject({ rules: { 'missing-bean': 'hint' }, profiles: ['a'] });
});

describe('the schema', () => {
  const isValid = new Ajv({ strict: false }).compile(schema);

  test('agrees with the reader', () => {
    expect(isValid(FULL)).toBe(true);
    expect(MISTAKES.filter(([text]) => isValid(JSON.parse(text)))).toEqual([]);
  });

  test('lists every rule, decorator and kind of lens', () => {
    expect(Object.keys(schema.properties.lenses.properties)).toEqual(LENS_KINDS);
    expect(Object.keys(schema.properties.rules.properties).sort()).toEqual(Object.keys(RULES).sort());
    expect(schema.properties.decorators.additionalProperties.enum).toEqual(SPRING_DECORATORS);
  });
});
