import fc from 'fast-check';

/** A number stream drives every choice, so that a seed gives the same programs everywhere. */
function chooser(numbers: number[]) {
  let position = 0;
  const below = (limit: number) => numbers[position++ % numbers.length] % limit;
  return { below, of: <T>(items: T[]) => items[below(items.length)], rarely: (oneIn: number) => below(oneIn) === 0 };
}

type Chooser = ReturnType<typeof chooser>;

const CLASSES = 6;
const NAMES = ['x', 'y'];
const range = (length: number) => Array.from({ length }, (_, index) => index);

/** A point mostly asks for a token of lower rank, so that most programs have no cycle. */
function tokenFor(choose: Chooser, rank: number) {
  return `'T${choose.rarely(25) ? choose.below(CLASSES) : choose.below(Math.max(rank, 1))}'`;
}

function classes(choose: Chooser, decorate: (rank: number) => string) {
  return range(CLASSES).map((rank) => {
    const points = range(rank === 0 ? 0 : choose.below(3)).map((index) => `${decorate(rank)} public p${index}: object`);
    return `@injectable() class C${rank} { constructor(${points.join(', ')}) {} }`;
  });
}

function inversifyProgram(choose: Chooser, version: string) {
  const isLegacy = version === '6';
  const declarations = classes(choose, (rank) =>
    [
      `@${choose.rarely(3) ? 'multiInject' : 'inject'}(${tokenFor(choose, rank)})`,
      choose.rarely(5) ? `@named('${choose.of(NAMES)}')` : '',
      choose.rarely(3) ? '@optional()' : '',
    ].join(' '),
  );
  const binding = (container: string, rank: number) => {
    const start = `${container}.bind('T${rank}')`;
    if (rank > 0 && choose.rarely(5)) return `${start}.toService('T${choose.below(rank)}');`;
    const named = `.${isLegacy ? 'whenTargetNamed' : 'whenNamed'}('${choose.of(NAMES)}')`;
    const constraint = choose.rarely(5)
      ? choose.of([named, isLegacy ? '.whenTargetIsDefault()' : '.whenDefault()'])
      : '';
    return `${start}.to(C${choose.below(rank + 1)})${constraint};`;
  };
  const removal = `parent.${version === '7' ? 'unbindSync' : 'unbind'}('T${choose.below(CLASSES)}');`;
  return [
    `import { Container, inject, injectable, multiInject, named, optional } from 'inversify';`,
    ...declarations,
    `const parent = new Container(), child = ${isLegacy ? 'parent.createChild()' : 'new Container({ parent })'};`,
    ...range(CLASSES).flatMap((rank) => (choose.rarely(15) ? [] : binding('parent', rank))),
    ...(choose.rarely(8) ? [removal] : []),
    ...range(choose.below(3)).map(() => binding(choose.of(['parent', 'child', 'child']), choose.below(CLASSES))),
    `${choose.of(['parent', 'child'])}.get('T${CLASSES - 1}');`,
  ];
}

function tsyringeProgram(choose: Chooser) {
  const declarations = classes(choose, (rank) => {
    const token = choose.rarely(4) ? `C${choose.below(rank)}` : tokenFor(choose, rank);
    return `@${choose.rarely(3) ? 'injectAll' : 'inject'}(${token}${choose.rarely(4) ? ', { isOptional: true }' : ''})`;
  });
  const registration = (container: string, rank: number) => {
    const token = choose.rarely(6) ? `C${rank}` : `'T${rank}'`;
    const provider =
      rank > 0 && choose.rarely(6) ? `{ useToken: 'T${choose.below(rank)}' }` : `C${choose.below(rank + 1)}`;
    return `${container}.register(${token}, ${provider});`;
  };
  return [
    `import { container as parent, inject, injectable, injectAll } from 'tsyringe';`,
    ...declarations,
    'const child = parent.createChildContainer();',
    ...range(CLASSES).map((rank) => registration('parent', rank)),
    ...range(choose.below(5)).map(() => registration(choose.of(['parent', 'child']), choose.below(CLASSES))),
    `${choose.of(['parent', 'child'])}.resolve('T${CLASSES - 1}');`,
  ];
}

/** Programs whose last line is their only look-up. `kind` is `tsyringe` or a version of Inversify. */
export function randomPrograms(kind: string, count: number, seed: number) {
  const streams = fc.sample(fc.array(fc.noBias(fc.nat(999_999)), { minLength: 200, maxLength: 200 }), {
    numRuns: count,
    seed,
  });
  return streams.map(chooser).map((choose) => {
    const lines = kind === 'tsyringe' ? tsyringeProgram(choose) : inversifyProgram(choose, kind);
    const manifest = JSON.stringify({ dependencies: kind === 'tsyringe' ? {} : { inversify: kind } });
    return new Map([
      ['main.ts', lines.join('\n')],
      ['package.json', manifest],
    ]);
  });
}
