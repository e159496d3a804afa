import { Parser } from 'htmlparser2';
import type { Expectation, Fixture } from '../../support/fixture';
import type { Application, Line, Outcome, RealBean, RealPoint, Site } from './report';

// Finds what the real container did at the line that an expectation speaks of.

export function beansAt(fixture: Fixture, { observed }: Application, at: Line): RealBean[] {
  if (!at.file.endsWith('.xml')) return observed.beans.filter(({ place }) => isSameLine(place, at));
  const elements = definitionsAround(fixture.files.get(at.file) ?? '', at.line);
  return observed.beans.filter((bean) => elements.some((element) => defines(element, bean, at.file)));
}

/** With no name, every point on the line. */
export function pointsAt(fixture: Fixture, application: Application, at: Expectation, name?: string): RealPoint[] {
  const owners = at.file.endsWith('.xml') ? beansAt(fixture, application, at).map((bean) => bean.name) : undefined;
  const isHere = (site: Site) => (owners ? owners.includes(ownerOf(site)) : site.place && isSameLine(site.place, at));
  const here = application.observed.points.filter(({ site }) => isHere(site));
  const named = here.filter(({ site }) => name === undefined || site.name === name);
  return named.length > 0 ? named : here.filter(({ site }) => site.name === undefined);
}

/** Behind a scoped proxy, the real bean has a prefixed name. */
export function plainName(bean: string) {
  return bean.replace(/^scopedTarget\./, '');
}

export function ownerOf(site: Site) {
  return plainName(site.bean ?? '');
}

export function isSameLine(a: Line, b: Line) {
  return a.file === b.file && a.line === b.line;
}

/** In the words of fixtures, where whatever a library supplies, or would have to, is `external`. */
export function outcomesOf({ site, outcomes }: RealPoint, { observed }: Application): Outcome[] {
  const isOwn = (name: string) => observed.beans.some((bean) => bean.name === name.replace(/^&/, ''));
  const external = { status: 'external', beans: [] };
  return outcomes.flatMap(({ status, beans }) => {
    const own = { status, beans: beans.filter(isOwn) };
    if (own.beans.length > 0) return [own];
    if (status === 'resolved' || beans.length > 0) return [external];
    return site.libraryType ? [own, external] : [own];
  });
}

type Attributes = Record<string, string | undefined>;

/** The elements that define a bean and span this line. */
function definitionsAround(xml: string, line: number) {
  const lineAt = (offset: number) => xml.slice(0, offset).split('\n').length;
  const open: { attributes: Attributes; start: number }[] = [];
  const found: Attributes[] = [];
  const parser = new Parser(
    {
      onopentag: (_, attributes) => open.push({ attributes, start: lineAt(parser.startIndex) }),
      onclosetag(tag) {
        const element = open.pop();
        if (!element || line < element.start || line > lineAt(parser.endIndex)) return;
        if (/(^|:)bean$/.test(tag) || element.attributes.id) found.push(element.attributes);
      },
    },
    { xmlMode: true },
  );
  parser.end(xml);
  return found;
}

function defines(element: Attributes, bean: RealBean, file: string) {
  const name = element.id ?? element.name?.split(/[\s,;]+/)[0];
  if (name !== undefined && bean.templates.includes(name)) return true;
  const isNamed = name === undefined ? /#|\(inner bean\)|\./.test(bean.name) : bean.name === name;
  // Only the class tells apart two definitions of one name under different profiles.
  const className = element['factory-method'] ? undefined : element.class?.replaceAll('$', '.');
  const types = bean.types.map((type) => type.replaceAll('$', '.'));
  const isOfClass = !className || className.includes('{') || types.length === 0 || types.includes(className);
  return bean.place.file === file && isNamed && isOfClass;
}
