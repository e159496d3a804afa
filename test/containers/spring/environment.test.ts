import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createEnvironment } from '../../../src/containers/spring/environment';
import { autoConfigurationNames } from '../../../src/containers/spring/environment/autoConfigurations';
import { evaluateCondition } from '../../../src/containers/spring/environment/expression';
import { matchesProfiles } from '../../../src/containers/spring/environment/profiles';
import { masked } from '../../../src/containers/spring/environment/secrets';
import { DEFAULT_SETTINGS } from '../../../src/model/settings';
import { modulesOf } from '../../../src/workspace/modules';
import { jvmWorkspace, pom } from '../../support/jvmWorkspace';

async function environmentOf(fixture: string, options = {}) {
  const workspace = await jvmWorkspace(fixture.replaceAll('//- /~', '//- /src/main/resources'));
  const classpath = modulesOf(workspace).classpathOf('src/main/java/A.java');
  return createEnvironment({ workspace, classpath, settings: DEFAULT_SETTINGS, boot: true, ...options });
}

const valuesOf = (environment, keys: string) =>
  keys
    .split(' ')
    .map((key) => environment.property(key)?.value)
    .join(' ');

describe("Boot's files", () => {
  it('ranks them', async () => {
    const layers = [
      '~/application.yml',
      '~/application.properties',
      '~/more.properties',
      '~/config/application.properties',
      '~/application-a.properties',
      '~/application-b.properties',
      'application.properties',
    ];
    const files = layers.map((path, rank) => {
      const lines = layers.slice(rank).map((_, index) => `k${rank + index}: ${rank}`);
      return `//- /${path}\n${lines.join('\n')}\n${rank === 1 ? 'spring.config.import=more.properties\nspring.profiles.active=a,b\n' : ''}`;
    });
    const environment = await environmentOf(files.join(''));
    expect(valuesOf(environment, 'k0 k1 k2 k3 k4 k5 k6')).toBe('0 1 2 3 4 5 6');
    expect(environment.importsUnseen).toBe(false);
  });

  const PROFILES = `//- /~/application.yml
spring.profiles: { active: "\${PROFILE:prod}", include: [base], group: { prod: [db, mq], db: pool } }
a: plain
---
spring.config.activate.on-profile: pool & !dev
a: pooled
---
spring.profiles: old
a: legacy
---
spring.config.activate.on-cloud-platform: kubernetes
a: cloud
//- /~/application-local.properties\nb=1
//- /docker/compose.yml
//- /docker/other.yml
`;

  it('expands includes and groups, and activates documents', async () => {
    const environment = await environmentOf(PROFILES);
    expect(environment).toMatchObject({ activeProfiles: ['base', 'prod', 'db', 'pool', 'mq'], profileChosen: true });
    expect(environment.definedProfiles()).toEqual(['db', 'dev', 'local', 'mq', 'old', 'pool', 'prod']);
    expect(valuesOf(environment, 'a')).toBe('pooled');
  });

  it('lets the given profiles and properties win', async () => {
    const settings = { ...DEFAULT_SETTINGS, profiles: ['prod'], properties: { b: 'set' } };
    expect(
      valuesOf(
        await environmentOf(PROFILES, {
          settings,
          profiles: ['old', 'local'],
          properties: { c: 'inline' },
        }),
        'a b c',
      ),
    ).toBe('legacy set inline');
  });

  it('falls back to the default profile', async () => {
    const environment = await environmentOf(
      '//- /~/application.properties\nspring.profiles.active=@env@\n//- /~/application-default.properties\na=1',
    );
    expect([environment.profileChosen, environment.acceptsProfiles(['default']), valuesOf(environment, 'a')]).toEqual([
      false,
      true,
      '1',
    ]);
  });

  it.each([
    'static final String KEY = "--spring.config.name", ARGUMENT = KEY + "=shop";',
    'void main() { builder.properties(Map.of("spring.config.name", "shop")); }',
  ])('takes the name that the main class gives: %s', async (member) => {
    const environment = await environmentOf(
      `//- /src/main/java/A.java\nclass A { SpringApplication a; ${member} }\n//- /~/shop.yml\na: 1`,
    );
    expect(valuesOf(environment, 'a')).toBe('1');
  });

  it('survives imports that loop, and notes those out of sight', async () => {
    const environment = await environmentOf(
      '//- /~/application.properties\nspring.config.import=classpath:application.properties,configserver:\na=1',
    );
    expect([valuesOf(environment, 'a'), environment.importsUnseen]).toEqual(['1', true]);
  });

  it('binds loosely only from the canonical spelling, and only in Boot', async () => {
    const fixture = '//- /~/application.properties\nshop.maxSize=1\nshop.min-size=2\nshop.tags[0]=x\nshopping=no';
    const environment = await environmentOf(fixture);
    expect(['shop.max-size', 'shop.minSize'].map((key) => environment.property(key)?.value)).toEqual(['1', undefined]);
    expect(environment.propertiesUnder('shop').map(({ value }) => value)).toEqual(['1', '2', 'x']);
    expect((await environmentOf(fixture, { boot: false })).property('shop.maxSize')).toBeUndefined();
  });
});

it('ranks added sources below the files of Boot, the last added first', async () => {
  const environment = await environmentOf(
    '//- /~/application.properties\na=boot\nname=two\n//- /~/one.properties\na=1\nb=1\nc=1\n//- /~/two.properties\nb=2\n',
  );
  const found = ['classpath:one.properties', '${name}.properties', 'none.properties'].map((each) =>
    environment.addPropertySource(each, 'A.java'),
  );
  expect([found, valuesOf(environment, 'a b c')]).toEqual([[true, true, false], 'boot 2 1']);
});

describe('placeholders', () => {
  const doubling = Array.from({ length: 60 }, (_, index) => `d${index}=\${d${index + 1}}\${d${index + 1}}`).join('\n');
  const FILE = `//- /~/application.properties\na=1\nk1=\${a}!\nloop=\${loop}\nbuilt=@project.version@\n${doubling}\nd60=x`;

  it.each([
    ['x${a}y${k${a}}', 'x1y1!', []],
    ['${no:${none:http://h:1}}', 'http://h:1', []],
    ['${no:#{null}}', '#{null}', []],
    ['${no} ${a} ${nor}', undefined, ['no', 'nor']],
    ['${loop}', undefined, []],
    ['${built}', undefined, []],
    ['${random.int}', undefined, []],
    ['${d0}', undefined, []],
    ['\\${a} ${open', '${a} ${open', []],
  ])('%s', async (text, value, missing) =>
    expect((await environmentOf(FILE)).resolve(text)).toMatchObject({ value, missing }),
  );

  it('names its sources', async () => {
    expect((await environmentOf(FILE)).resolve('${k1}').sources).toMatchObject([
      { key: 'k1', place: { file: 'src/main/resources/application.properties' } },
      { key: 'a' },
    ]);
  });
});

it.each([
  ['a', true],
  ['!a', false],
  ['a & !b', true],
  ['b | c | a', true],
  ['!(a | b) | (b & a)', false],
  ['a & b | a', undefined],
  ['', undefined],
  ['a &', undefined],
])('with a active, the profile expression %j is %s', (expression, expected) => {
  expect(matchesProfiles(expression, (name) => name === 'a')).toBe(expected);
});

it.each([
  ["'monolith'=='monolith' || 'monolith'=='tb-core'", true],
  ["#{('a' eq 'b' or 2 >= 1) and not false}", true],
  ["'true' && !'it''s'.equalsIgnoreCase('IT''S')", false],
  ["T(org.springframework.util.StringUtils).hasText(' ') ? false : ''.isEmpty()", true],
  ['false && @bean.ready()', false],
  ["systemProperties['a'] == 'b'", undefined],
  ['1 + 1 == 2', undefined],
  ["'open", undefined],
])('the condition %s is %s', (spel, expected) => expect(evaluateCondition(spel)).toBe(expected));

it('never throws, whatever the text', async () => {
  const environment = await environmentOf('');
  const text = fc.string({ unit: fc.constantFrom(..."${}:()!&|?.',=aT1 \\", '${', '&&'), maxLength: 40 });
  const read = (each: string) => [
    environment.resolve(each),
    environment.acceptsProfiles([each]),
    evaluateCondition(each),
  ];
  fc.assert(
    fc.property(text, (each) => void expect(() => read(each)).not.toThrow()),
    { seed: 1, numRuns: 2000 },
  );
  for (const opener of ['(', '!', '${']) expect(() => read(opener.repeat(20_000) + '}'.repeat(20_000))).not.toThrow();
});

it.each([
  ['spring.datasource.password', 'hunter2', '••••••'],
  ['jwt.tokenSigningKey', 'abc', '••••••'],
  ['jwt.token-header', 'Authorization', 'Authorization'],
  ['login.password.enabled', 'true', 'true'],
  ['monkey', 'yes', 'yes'],
  ['url', 'amqp://guest:p@ss@host/v', 'amqp://guest:••••••@host/v'],
  ['url', 'jdbc:mysql://h:1/d?user=u&password=p&x=1', 'jdbc:mysql://h:1/d?user=u&password=••••••&x=1'],
])('shows %s=%s as %s', (key, value, shown) => expect(masked(key, value)).toBe(shown));

it.each([
  ['2.6.0', ['a.Old', 'a.Older']],
  ['2.7.0', ['a.Old', 'a.Older', 'a.New']],
  ['3.0.0', ['a.New']],
])('lists the auto-configurations that Boot %s reads', async (version, expected) => {
  const workspace = await jvmWorkspace(`//- /pom.xml\n${pom('app', [`org.springframework.boot:spring-boot:${version}`])}
    //- /src/main/resources/META-INF/spring.factories\norg.springframework.boot.autoconfigure.EnableAutoConfiguration=\\\n  a.Old,\\\n  a.Older
    //- /src/main/resources/META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports\n# a.No\na.New # why\n`);
  const names = autoConfigurationNames(workspace, modulesOf(workspace).classpathOf('A.java'));
  expect(names.map(({ name }) => name)).toEqual(expected);
});
