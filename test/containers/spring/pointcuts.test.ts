import fc from 'fast-check';
import { expect, test } from 'vitest';
import { matchesGlob } from '../../../src/containers/spring/aspects/fuzzy';
import { parsePointcut } from '../../../src/containers/spring/aspects/parser';
import { InvalidPointcut, UnreadablePointcut } from '../../../src/containers/spring/aspects/syntax';
import { analyseFixture } from '../../support/analyse';

function aspectWith(members: string) {
  return `//- /shop/App.java
package shop;
import org.aspectj.lang.annotation.*;
import org.springframework.stereotype.Component;
@Component class Orders { public void ${'a'.repeat(60)}() {} }
@Aspect @Component class Spy { ${members} }`;
}

test('any text is parsed or rejected, and nothing else is thrown', () => {
  const pieces =
    'execution within args bean @annotation this ( ) ( ) * .. ... . + ! && || , < > [ ] ? @ " shop.A throws'.split(' ');
  const texts = fc.array(fc.oneof(fc.constantFrom(...pieces, ' '), fc.string({ maxLength: 2 })), { maxLength: 25 });
  fc.assert(
    fc.property(fc.constantFrom('', 'execution(', 'execution(* ', 'within('), texts, (start, parts) => {
      try {
        return parsePointcut(start + parts.join('')).syntax.kind.length > 0;
      } catch (error) {
        return error instanceof InvalidPointcut || error instanceof UnreadablePointcut;
      }
    }),
    { numRuns: 2000 },
  );
});

test('a glob matches what the same regular expression does', () => {
  const text = (...units: string[]) => fc.string({ unit: fc.constantFrom(...units), maxLength: 7 });
  fc.assert(
    fc.property(text('a', 'b', '*'), text('a', 'b'), (glob, name) => {
      expect(matchesGlob(glob, name)).toBe(new RegExp(`^${glob.replaceAll('*', '.*')}$`).test(name));
    }),
    { numRuns: 2000 },
  );
});

const doubling = Array.from({ length: 30 }, (_, n) => `@Pointcut("p${n + 1}() || p${n + 1}()") void p${n}() {}`).join(
  '\n',
);

test.each([
  ['deep parentheses', `@Before("${'('.repeat(9000)}within(shop.*)${')'.repeat(9000)}") void log() {}`],
  ['a run of negations', `@Before("execution(${'!'.repeat(15_000)}void *(..))") void log() {}`],
  ['named pointcuts that double', `${doubling} @Pointcut("args(int)") void p30() {} @Before("p0()") void log() {}`],
])('a pointcut of %s is passed over', async (_, members) => {
  const { graph, findings } = await analyseFixture(aspectWith(members));
  expect([graph.containers[0].interceptions, findings]).toEqual([[], []]);
});

test('a name with many wildcards does not backtrack', async () => {
  const { findings } = await analyseFixture(
    aspectWith(`@Before("execution(* ${'*a'.repeat(30)}b(..))") void log() {}`),
  );
  expect(findings.map(({ code }) => code)).toEqual(['unmatched-pointcut']);
});

test.each([
  ['execution(shop.Orders.*(..))', 'does not parse: execution() needs a return type, a space and then the method'],
  ['within(shop.*) &&', 'does not parse: it needs a designator such as execution() after "&&", but ends'],
  ['execution(* shop.*(..))', 'names the package shop where it needs a type, such as shop.*'],
  [
    '@within(Service)',
    'names the type Service, which cannot be found; a pointcut does not see imports, so it needs the full name',
  ],
  ['cflow(within(shop.*))', 'uses cflow(), which Spring AOP does not support'],
  ['within(shop.*) AND args()', 'ends before "AND args()", which is ignored; parts are joined with && or ||'],
])('%s is explained', async (pointcut, problem) => {
  const { findings } = await analyseFixture(aspectWith(`@Before("${pointcut}") void log() {}`));
  expect(findings.map(({ message }) => message)).toEqual([`The pointcut ${problem}.`]);
});
