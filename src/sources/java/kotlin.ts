import type { KotlinFacts } from '../../model/jvmFacts';
import { limitSyntaxErrors, type Recorder } from '../format';
import { closerOf, maskText } from './mask';

const TOKEN = /@([\w.]+)|(?<![.:\w])(class|interface|object|fun|va[lr])\s+(?:<[^>]*>\s*)?(\w+)|(\w+)\s*\(|[{}]/g;
const HEADER_END = /[{}=]|\n(?!\s*(?:[:,(]|extends\b|implements\b))(?<![:,]\s*)/;
const LONGEST_HEADER = 4000;

/** Scans Kotlin, or Groovy, for the classes and `@Bean` functions that it declares. */
export function readKotlin(text: string, recorder: Recorder, path: string): KotlinFacts {
  const code = maskText(text);
  const classes: KotlinFacts['classes'][number][] = [];
  const beanFunctions: KotlinFacts['beanFunctions'][number][] = [];
  let annotations: string[] = [];
  let unclosed = 0;
  const tokens = new RegExp(TOKEN);
  for (let match = tokens.exec(code); match; match = tokens.exec(code)) {
    const [, annotation, keyword, declared, called] = match;
    const end = tokens.lastIndex;
    if (annotation) {
      annotations.push(annotation);
      const close = code[end] === '(' ? closerOf(code, end) : end;
      if (close < 0) limitSyntaxErrors(++unclosed);
      tokens.lastIndex = Math.max(end, close);
      continue;
    }
    const isBean = annotations.some((name) => /(?:^|\.)Bean$/.test(name));
    if (declared && keyword === 'fun' && isBean) {
      const nameAt = recorder.anchor(end - declared.length, end);
      beanFunctions.push({ name: declared, type: kotlinReturnType(code, end), nameAt });
    } else if (declared && /class|interface|object/.test(keyword ?? '')) {
      const nameAt = recorder.anchor(end - declared.length, end);
      classes.push({ name: declared, supertypes: supertypesAfter(code, end), annotations, nameAt });
    } else if (called && isBean && path.endsWith('.groovy')) {
      const type = /([A-Z][\w.]*)(?:<.*>)?[ \t]+$/.exec(code.slice(Math.max(0, match.index - 200), match.index))?.[1];
      beanFunctions.push({ name: called, type, nameAt: recorder.anchor(match.index, match.index + called.length) });
    }
    annotations = [];
  }
  return { kind: 'kotlin', packageName: /^[ \t]*package\s+([\w.]+)/m.exec(code)?.[1] ?? '', classes, beanFunctions };
}

/** The declared type, or else the class that an expression body starts by constructing. */
function kotlinReturnType(code: string, nameEnd: number): string | undefined {
  const close = closerOf(code, code.indexOf('(', nameEnd));
  const match = /^\s*(?::\s*([\w.]+)|=\s*([A-Z]\w*)\s*[(<])/.exec(code.slice(close + 1, close + 200));
  return match?.[1] ?? match?.[2];
}

function supertypesAfter(code: string, nameEnd: number): string[] {
  let header = code.slice(nameEnd, nameEnd + LONGEST_HEADER);
  for (let before = ''; before !== header;) {
    before = header;
    header = header.replace(/\([^()]*\)|<[^<>(){}]*>/g, '');
  }
  const list = /(?::|\bextends\b|\bimplements\b)([^]*)/.exec(header.slice(0, HEADER_END.exec(header)?.index))?.[1];
  return list?.match(/\b(?:[a-z]\w*\.)*[A-Z][\w.]*/g) ?? [];
}
