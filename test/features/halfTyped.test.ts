import fc from 'fast-check';
import { expect, test } from 'vitest';
import { analyse } from '../../src/analysis/snapshot';
import { completionsAt } from '../../src/features/completion';
import { hoverAt } from '../../src/features/explain';
import { lensesIn } from '../../src/features/lenses';
import { LENS_KINDS } from '../../src/model/settings';
import { definitionsAt, referencesAt } from '../../src/features/navigation';
import { analyseFixture } from '../support/analyse';
import { orders, typescript, xml } from './cursor';

const CLASSES = `@Component() class Sms {}
@Service() class Orders { constructor(@Qualifier('sms') private sms: Sms, all: Sms[]) {} }`;

test.each([
  ['shop/Orders.java', orders('/* 😀 */ Orders(@Qualifier("sms") Notifier one, @Value("${a:b}") String text) {}')],
  ['shop.ts', typescript('shop', CLASSES)],
  ['beans.xml', xml('<bean id="shop" class="shop.Shop"><property name="notifier" ref="sms"/></bean>')],
])('with any stretch of %s not yet typed, each feature answers within the text', async (file, fixture) => {
  const { workspace, settings } = await analyseFixture(fixture);
  const whole = workspace.file(file)?.text ?? '';
  const gaps = fc.tuple(fc.integer({ min: whole.length - 120, max: whole.length }), fc.nat(30));
  const property = fc.asyncProperty(gaps, async ([offset, length]) => {
    const text = whole.slice(0, offset) + whole.slice(offset + length);
    const snapshot = analyse(await workspace.with(new Map([[file, text]])), settings);
    const spans = [
      hoverAt(snapshot, file, offset)?.span,
      definitionsAt(snapshot, file, offset)?.origin,
      (await completionsAt(snapshot, file, offset))?.span,
    ];
    expect(spans.filter((span) => span && !(span.start <= offset && offset <= span.end))).toEqual([]);
    const lenses = lensesIn(snapshot, file, new Set(LENS_KINDS));
    expect(lenses.filter(({ title }) => /^$|undefined/.test(title))).toEqual([]);
    const places = [...lenses.map(({ place }) => place), ...referencesAt(snapshot, file, offset, true)];
    expect(places.filter((place) => snapshot.workspace.textAt(place) === '')).toEqual([]);
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
});
