import { inversifyProject, tsyringeProject } from './bindingProjects';
import {
  type BeanShape,
  BEANS_PER_GROUP,
  type File,
  generate,
  type Generated,
  groupOf,
  LAYERS,
  rewritten,
} from './generated';

export function javaProject(beans: number): Generated {
  const fileOf = ({ index, needs, body, isMarked }: BeanShape): File => [
    `src/main/java/app/${groupOf(index)}/Service${index}.java`,
    `package app.${groupOf(index)};

${needs.map((need) => `import app.${groupOf(need)}.Port${need};`).join('\n')}
import org.springframework.stereotype.Service;

${isMarked ? '@org.springframework.context.annotation.Primary ' : ''}@Service
public class Service${index} implements Port${index} {
${needs.map((need) => `  private final Port${need} port${need};`).join('\n')}

  public Service${index}(${needs.map((need) => `Port${need} port${need}`).join(', ')}) {
${needs.map((need) => `    this.port${need} = port${need};`).join('\n')}
  }

  @Override
  public int work(int amount) {
    int total = amount + ${body};
${needs.map((need) => `    total += port${need}.work(total);`).join('\n')}
    return total;
  }
}
`,
  ];
  const ports = Array.from({ length: beans }, (_, index): File => [
    `src/main/java/app/${groupOf(index)}/Port${index}.java`,
    `package app.${groupOf(index)};\n\npublic interface Port${index} {\n  int work(int amount);\n}\n`,
  ]);
  const root = 'package app;\n\n@org.springframework.boot.autoconfigure.SpringBootApplication\npublic class App {}\n';
  return generate(beans, fileOf, [['src/main/java/app/App.java', root], ...ports], (files, index, name) =>
    rewritten(
      files,
      `src/main/java/app/${groupOf(index)}/Service${index}.java`,
      (text) => `${text}\n@Service\nclass ${name} {}\n`,
    ),
  );
}

function scriptFile(header: string, decorator: string, marked: string) {
  return ({ index, needs, body, isMarked }: BeanShape): File => [
    `src/${groupOf(index)}/service${index}.ts`,
    `${header}
${needs.map((need) => `import { Service${need} } from '../${groupOf(need)}/service${need}';`).join('\n')}

${isMarked ? marked : decorator}
export class Service${index} {
  constructor(${needs.map((need) => `private readonly service${need}: Service${need}`).join(', ')}) {}

  work(amount: number): number {
    return [${needs.map((need) => `this.service${need}.work(amount)`).join(', ')}].length + ${body};
  }
}
`,
  ];
}

export function decoratorProject(beans: number): Generated {
  return generate(
    beans,
    scriptFile("import { Primary, Service } from 'tiny-di';", '@Service()', '@Primary() @Service()'),
    [],
    (files, index, name) =>
      rewritten(
        files,
        `src/${groupOf(index)}/service${index}.ts`,
        (text) => `${text}\n@Service()\nexport class ${name} {}\n`,
      ),
  );
}

/** A module for each group, importing every module of the next layer. */
export function nestProject(beans: number): Generated {
  const groups = Math.ceil(beans / BEANS_PER_GROUP);
  const perLayer = Math.ceil(groups / LAYERS);
  const range = (from: number, to: number) => Array.from({ length: Math.max(0, to - from) }, (_, at) => from + at);
  const moduleFile = (name: string, folder: string, services: number[], imports: number[]): File => {
    const list = services.map((index) => `Service${index}`).join(', ');
    const text = `import { Module } from '@nestjs/common';
${services.map((index) => `import { Service${index} } from './service${index}';`).join('\n')}
${imports.map((group) => `import { Module${group} } from '../g${group}/module';`).join('\n')}

@Module({ imports: [${imports.map((group) => `Module${group}`).join(', ')}], providers: [${list}], exports: [${list}] })
export class ${name} {}
`;
    return [`src/${folder}/module.ts`, text];
  };
  const modules = range(0, groups).map((group) => {
    const nextLayer = (Math.floor(group / perLayer) + 1) * perLayer;
    const services = range(group * BEANS_PER_GROUP, Math.min(beans, (group + 1) * BEANS_PER_GROUP));
    return moduleFile(
      `Module${group}`,
      `g${group}`,
      services,
      range(nextLayer, Math.min(groups, nextLayer + perLayer)),
    );
  });
  const main = `import { NestFactory } from '@nestjs/core';\nimport { App } from './app/module';\n\nNestFactory.create(App);\n`;
  const header = "import { Injectable, Scope } from '@nestjs/common';";
  return generate(
    beans,
    scriptFile(header, '@Injectable()', '@Injectable({ scope: Scope.TRANSIENT })'),
    [['src/main.ts', main], moduleFile('App', 'app', [], range(0, perLayer)), ...modules],
    (files, index, name) =>
      rewritten(files, `src/${groupOf(index)}/module.ts`, (text) =>
        text.replace('providers: [', `providers: [{ provide: '${name}', useValue: 1 }, `),
      ),
  );
}

export const PROJECTS = {
  java: javaProject,
  decorators: decoratorProject,
  nest: nestProject,
  inversify: inversifyProject,
  tsyringe: tsyringeProject,
};
