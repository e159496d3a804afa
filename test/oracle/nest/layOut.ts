import type { Random } from './random';

/** One top-level declaration. */
export interface Unit {
  name: string;
  text: string;
}

const HEADER = `import { Controller, forwardRef, Global, Inject, Injectable, Module, Optional, Scope } from '@nestjs/common';
import { NestFactory, REQUEST } from '@nestjs/core';`;

/** Writes the units as a fixture: all in one file, or one a file, where the order of loading comes to matter. */
export function layOut(units: Unit[], root: string, version: string, random: Random) {
  const start = `NestFactory.create(${root});`;
  const files = new Map([['package.json', `{ "dependencies": { "@nestjs/core": "${version}" } }`]]);
  if (random.chance(0.6)) {
    files.set('main.ts', [HEADER, ...units.map(({ text }) => text), start].join('\n'));
  } else {
    for (const unit of [...units, { name: 'main', text: start }]) {
      const words = new Set(unit.text.match(/\w+/g));
      // An import that is never used is dropped by the compiler, and must not count towards a cycle.
      const imported = units.filter((other) => other !== unit && (words.has(other.name) || random.chance(0.05)));
      const imports = random.shuffled(imported).map(({ name }) => `import { ${name} } from './${name}';`);
      files.set(`${unit.name}.ts`, [HEADER, ...imports, unit.text].join('\n'));
    }
  }
  return [...files].map(([path, text]) => `//- /${path}\n${text}\n`).join('');
}
