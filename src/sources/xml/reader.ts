import type { XmlElement, XmlFacts, XmlName } from '../../model/jvmFacts';
import type { Recorder } from '../format';
import { type ParsedElement, parseXml } from './tree';

type Namespaces = ReadonlyMap<string, string>;

export function readXml(text: string, recorder: Recorder): XmlFacts {
  const { root, incomplete } = parseXml(text, recorder);
  return { kind: 'xml', root: root && toFacts(root, new Map(), recorder), incomplete };
}

function toFacts(element: ParsedElement, inherited: Namespaces, recorder: Recorder): XmlElement {
  const declares = ({ name }: { name: string }): boolean => name === 'xmlns' || name.startsWith('xmlns:');
  const declared = element.attributes.filter(declares).map(({ name, value }) => [name.slice(6), value] as const);
  const namespaces = declared.length > 0 ? new Map([...inherited, ...declared]) : inherited;
  return {
    ...qualify(element.name, namespaces, namespaces.get('') ?? ''),
    at: recorder.anchor(element.start, element.end),
    tagAt: recorder.anchor(element.start, element.tagEnd),
    text: element.text.trim(),
    attributes: element.attributes
      .filter((attribute) => !declares(attribute))
      .map(({ name, value, start, end, valueStart }) => ({
        ...qualify(name, namespaces, ''),
        value,
        at: recorder.anchor(start, end),
        valueAt: recorder.anchor(valueStart, end - 1),
      })),
    children: element.children.map((child) => toFacts(child, namespaces, recorder)),
  };
}

/** A prefix that is not declared yet stands for itself. */
function qualify(written: string, namespaces: Namespaces, fallback: string): XmlName {
  const colon = written.indexOf(':');
  if (colon < 0) return { name: written, namespace: fallback };
  const prefix = written.slice(0, colon);
  return { name: written.slice(colon + 1), namespace: namespaces.get(prefix) ?? prefix };
}
