/** A generated application: layers of beans in which each asks for three of the next layer. */
export interface Generated {
  files: Map<string, string>;
  /** The file of bean `index` in another state: wired otherwise, or with another method body. */
  edited(index: number, change: 'wiring' | 'body', round: number): [path: string, text: string];
}

export interface BeanShape {
  index: number;
  needs: number[];
  body: number;
}

export const BEANS_PER_GROUP = 50;
const LAYERS = 10;

function shapeOf(index: number, beans: number, shift = 0, body = 0): BeanShape {
  const layerSize = Math.ceil(beans / LAYERS);
  const nextLayer = (Math.floor(index / layerSize) + 1) * layerSize;
  const needs = [1, 2, 3].map((step) => nextLayer + ((index * 7 + step * 13 + shift) % layerSize));
  return { index, needs: [...new Set(needs)].filter((need) => need < beans), body };
}

export function generate(
  beans: number,
  fileOf: (shape: BeanShape) => [string, string],
  rest: [string, string][],
): Generated {
  return {
    files: new Map([...rest, ...Array.from({ length: beans }, (_, index) => fileOf(shapeOf(index, beans)))]),
    edited: (index, change, round) =>
      fileOf(change === 'wiring' ? shapeOf(index, beans, round + 1) : shapeOf(index, beans, 0, round + 1)),
  };
}

export const groupOf = (index: number) => `g${Math.floor(index / BEANS_PER_GROUP)}`;

export function javaProject(beans: number): Generated {
  const fileOf = ({ index, needs, body }: BeanShape): [string, string] => [
    `src/main/java/app/${groupOf(index)}/Service${index}.java`,
    `package app.${groupOf(index)};

${needs.map((need) => `import app.${groupOf(need)}.Port${need};`).join('\n')}
import org.springframework.stereotype.Service;

@Service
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
  const ports = Array.from({ length: beans }, (_, index): [string, string] => [
    `src/main/java/app/${groupOf(index)}/Port${index}.java`,
    `package app.${groupOf(index)};\n\npublic interface Port${index} {\n  int work(int amount);\n}\n`,
  ]);
  const root = 'package app;\n\n@org.springframework.boot.autoconfigure.SpringBootApplication\npublic class App {}\n';
  return generate(beans, fileOf, [['src/main/java/app/App.java', root], ...ports]);
}

function scriptFile(header: string, decorator: string) {
  return ({ index, needs, body }: BeanShape): [string, string] => [
    `src/${groupOf(index)}/service${index}.ts`,
    `${header}
${needs.map((need) => `import { Service${need} } from '../${groupOf(need)}/service${need}';`).join('\n')}

@${decorator}()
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
  return generate(beans, scriptFile("import { Service } from 'tiny-di';", 'Service'), []);
}

/** A module for each group, importing every module of the next layer. */
export function nestProject(beans: number): Generated {
  const groups = Math.ceil(beans / BEANS_PER_GROUP);
  const perLayer = Math.ceil(groups / LAYERS);
  const range = (from: number, to: number) => Array.from({ length: Math.max(0, to - from) }, (_, at) => from + at);
  const moduleFile = (name: string, folder: string, services: number[], imports: number[]): [string, string] => {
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
  return generate(beans, scriptFile("import { Injectable } from '@nestjs/common';", 'Injectable'), [
    ['src/main.ts', main],
    moduleFile('App', 'app', [], range(0, perLayer)),
    ...modules,
  ]);
}

export const PROJECTS = { java: javaProject, decorators: decoratorProject, nest: nestProject };
