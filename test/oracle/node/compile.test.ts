import { expect, test } from 'vitest';
import { parseFixture } from '../../support/fixture';
import { compileProjects } from './compile';
import { startProject } from './run';

const SHOP = `
//- /main.ts
import { Injectable } from '@nestjs/common';
import { Container } from 'inversify';
import { Clock, Port } from './parts';
import type { Clock as Erased } from './parts';
@Injectable() class Shop {
  constructor(a: Clock, b: Port, c: Erased, d: Clock | null, e: Container) {}
}
export const types = Reflect.getMetadata('design:paramtypes', Shop).map((type) => type.name);
//- /parts.ts
export class Clock {}
export interface Port {}
`;

test('emitted types are those of a whole program, under the options of each project', () => {
  const strict = `${SHOP}//- /tsconfig.json\n{ "compilerOptions": { "strict": true } }`;
  const projects = compileProjects([SHOP, strict].map((text) => parseFixture(text).files));
  expect(projects.map((project) => startProject(project)('main.ts').types)).toEqual([
    ['Clock', 'Object', 'Function', 'Clock', 'Container'],
    ['Clock', 'Object', 'Function', 'Object', 'Container'],
  ]);
});
