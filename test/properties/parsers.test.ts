import fc from 'fast-check';
import { expect, test } from 'vitest';
import { configurationOf } from '../../src/analysis/configuration';
import { parsePointcut } from '../../src/containers/spring/aspects/parser';
import { InvalidPointcut, UnreadablePointcut } from '../../src/containers/spring/aspects/syntax';
import { evaluateCondition } from '../../src/containers/spring/environment/expression';
import { resolvePlaceholders } from '../../src/containers/spring/environment/placeholders';
import { matchesProfiles } from '../../src/containers/spring/environment/profiles';
import { decode } from '../../src/workspace/disk/decode';
import { Workspace } from '../../src/workspace/workspace';
import { RUNS } from './corpus';

const MANY = { ...RUNS, numRuns: RUNS.numRuns * 10 };

/** Random text gets past no parser's first token, so most of it is made of the language's own pieces. */
function textOf(pieces: string) {
  const piece = fc.oneof(
    { arbitrary: fc.constantFrom(' ', '\n', ...pieces.split(' ')), weight: 9 },
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  return fc.array(piece, { maxLength: 60, size: 'max' }).map((parts) => parts.join(''));
}

/** Its parser refuses a pointcut by throwing one of these two. */
function readPointcut(text: string) {
  try {
    parsePointcut(text);
  } catch (error) {
    if (!(error instanceof InvalidPointcut || error instanceof UnreadablePointcut)) throw error;
  }
}

const PARSERS: [string, string, (text: string) => unknown][] = [
  ['profile expressions', 'a b ! & | ( ) ,', (text) => matchesProfiles(text, (profile) => profile === 'a')],
  [
    'placeholders',
    '${ } : a b \\ #{ $',
    (text) => resolvePlaceholders(text, (key) => (key === 'a' ? { value: text, source: { text: '' } } : undefined)),
  ],
  ['conditions', "true 1 'a' ' == != && || ! ( ) and not .equals( T(a) ?: <", evaluateCondition],
  [
    'pointcuts',
    'execution( within( @annotation( args( bean( a * . .. + ( ) < > [] , ! && || @A throws public',
    readPointcut,
  ],
  [
    'the config file',
    '{ } [ ] : , "rules" "profiles" "decorators" "a" 1 null // /* "',
    (text) => configurationOf(text, {}),
  ],
];

test.each(PARSERS)('no text makes the parser of %s throw', (_, pieces, parse) => {
  fc.assert(
    fc.property(textOf(pieces), (text) => void parse(text)),
    MANY,
  );
  for (const piece of pieces.split(' ')) expect(() => parse(piece.repeat(50_000)), piece).not.toThrow();
});

test('any bytes decode to text, or to a cause', () => {
  const mark = fc.constantFrom('', 'efbbbf', 'fffe', 'feff', 'fffe0000', '0000feff');
  fc.assert(
    fc.property(mark, fc.uint8Array(), (hex, bytes) => {
      const content = decode(Buffer.concat([Buffer.from(hex, 'hex'), bytes]));
      expect(typeof content === 'string' ? content : content.unreadable).toBeTypeOf('string');
    }),
    MANY,
  );
});

test.each([
  [
    'App.java',
    '@Component class interface record A { } ( ) < > ; , = . " """ /* */ // import package extends @ static new ->',
  ],
  ['App.kt', '@Bean fun class A : ( ) { } < > = " package'],
  [
    'app.ts',
    '@Component() class interface A { } ( ) < > ; , = . " ` ${ import export from * extends constructor => ...',
  ],
  [
    'beans.xml',
    '<beans> </beans> <bean id= "a" " /> > < <!-- --> <![CDATA[ <!DOCTYPE [ ] <!ENTITY &a; &# xmlns:p= p:a=',
  ],
  ['pom.xml', '<project> </project> <parent> <version> </version> ${a} <properties> <a> </a> <modules> <'],
  ['build.gradle', 'plugins dependencies { } ( ) implementation project " \' : $a = /* //'],
  ['application.properties', 'a = : \\ \\u 00 # #--- ${ }'],
  ['application.yml', 'a : - --- [ ] { } &a *a << | > " ? !!'],
  ['tsconfig.json', '{ } [ ] : , "compilerOptions" "paths" "extends" "references" "a" 1 null'],
])('no text makes the reader of %s throw', async (path, pieces) => {
  const signals = {
    'Signal.java': '@org.springframework.stereotype.Service class Signal {}',
    'signal.ts': '@Service() class Signal {}',
  };
  const base = await Workspace.of(new Map(Object.entries(signals)));
  await fc.assert(
    fc.asyncProperty(textOf(pieces), async (text) => {
      const workspace = await base.with(new Map([[path, text]]));
      const file = workspace.file(path);
      // A reader that throws leaves the file without facts.
      expect(workspace.facts(path, file.format.kind), workspace.problemsIn(file)[0]?.message).toBeDefined();
    }),
    RUNS,
  );
});
