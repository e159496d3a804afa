import { type Pair, parseLines } from 'dot-properties';
import type { PropertiesFacts, PropertyEntry } from '../../model/jvmFacts';
import type { Recorder } from '../format';

const DOCUMENT_SEPARATOR = /^[#!]---\s*$/;

/** Also reads `spring.factories`, `lombok.config` and `.imports` files, whose syntax is a subset. */
export function readProperties(original: string, recorder: Recorder): PropertiesFacts {
  const text = original.replace(/^\ufeff/, ' ').replace(/\r(?!\n)/g, '\n');
  const documents: PropertyEntry[][] = [[]];
  for (const node of parseLines(text, true)) {
    const [start, end] = [node.range[0], node.range.at(-1) ?? 0];
    if (node.type === 'PAIR') {
      const { key, value } = node as Pair;
      documents.at(-1)?.push({ key, value, at: recorder.anchor(start, end) });
    } else if (DOCUMENT_SEPARATOR.test(text.slice(start, end)) && !/[ \t]/.test(text.charAt(start - 1))) {
      documents.push([]);
    }
  }
  return { kind: 'properties', documents };
}
