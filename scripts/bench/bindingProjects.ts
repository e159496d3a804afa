import { type BeanShape, BEANS_PER_GROUP, type File, generate, type Generated, groupOf, rewritten } from './generated';

/** What differs between the two containers. */
interface Style {
  library: string;
  /** The decorator that gives a class a scope. */
  mark: string;
  /** The statement that binds a value to a name. */
  value(name: string): string;
  /** The file that makes a group's bindings, after its imports. */
  module(group: string, beans: number[]): string;
  main(groups: string[]): string;
}

const tokenOf = (index: number) => `${groupOf(index).toUpperCase()}.Service${index}`;

const importOfTokens = (group: string, folder = '..') =>
  `import { ${group.toUpperCase()} } from '${folder}/${group}/tokens';`;

/** Each group has a table of symbols, and a file that binds its classes to them. */
function bindingProject(beans: number, style: Style): Generated {
  const fileOf = ({ index, needs, body, isMarked }: BeanShape): File => [
    `src/${groupOf(index)}/service${index}.ts`,
    `import { inject, injectable${style.library === 'tsyringe' ? ', singleton' : ''} } from '${style.library}';
${[...new Set(needs.map(groupOf))].map((group) => importOfTokens(group)).join('\n')}
${needs.map((need) => `import type { Service${need} } from '../${groupOf(need)}/service${need}';`).join('\n')}

${isMarked ? style.mark : '@injectable()'}
export class Service${index} {
  constructor(${needs.map((need) => `@inject(${tokenOf(need)}) private readonly service${need}: Service${need}`).join(', ')}) {}

  work(amount: number): number {
    return [${needs.map((need) => `this.service${need}.work(amount)`).join(', ')}].length + ${body};
  }
}
`,
  ];
  const all = Array.from({ length: beans }, (_, index) => index);
  const groups = [...new Set(all.map(groupOf))];
  const groupFiles = groups.flatMap((group, position): File[] => {
    const own = all.slice(position * BEANS_PER_GROUP, (position + 1) * BEANS_PER_GROUP);
    const symbols = own.map((index) => `  Service${index}: Symbol.for('Service${index}'),`);
    const imports = own.map((index) => `import { Service${index} } from './service${index}';`);
    return [
      [`src/${group}/tokens.ts`, `export const ${group.toUpperCase()} = {\n${symbols.join('\n')}\n};\n`],
      [`src/${group}/module.ts`, [importOfTokens(group), ...imports, style.module(group, own)].join('\n')],
    ];
  });
  const main = `${importOfTokens('g0', '.')}\n${style.main(groups)}`;
  return generate(beans, fileOf, [['src/main.ts', main], ...groupFiles], (files, index, name) =>
    rewritten(files, `src/${groupOf(index)}/module.ts`, (text) =>
      text.replace(/(?=bind\(|container\.register)/, style.value(name)),
    ),
  );
}

export function inversifyProject(beans: number): Generated {
  return bindingProject(beans, {
    library: 'inversify',
    mark: "@injectable('Singleton')",
    value: (name) => `bind('${name}').toConstantValue(1);\n`,
    module: (group, own) => `import { ContainerModule } from 'inversify';

export const ${group} = new ContainerModule(({ bind }) => {
${own.map((index) => `  bind(${tokenOf(index)}).to(Service${index}).inSingletonScope();`).join('\n')}
});
`,
    main: (groups) => `import { Container } from 'inversify';
${groups.map((group) => `import { ${group} } from './${group}/module';`).join('\n')}

const container = new Container();
container.load(${groups.join(', ')});
container.get(${tokenOf(0)});
`,
  });
}

export function tsyringeProject(beans: number): Generated {
  return bindingProject(beans, {
    library: 'tsyringe',
    mark: '@singleton()',
    value: (name) => `container.register('${name}', { useValue: 1 });\n`,
    module: (_, own) => `import { container } from 'tsyringe';

${own.map((index) => `container.registerSingleton(${tokenOf(index)}, Service${index});`).join('\n')}
`,
    main: (groups) => `import { container } from 'tsyringe';
${groups.map((group) => `import './${group}/module';`).join('\n')}

container.resolve(${tokenOf(0)});
`,
  });
}
