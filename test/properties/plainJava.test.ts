import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { Recorder } from '../../src/sources/format';
import * as plain from '../../src/sources/java/plain/declarations';
import { loadJavaReader } from '../../src/sources/java/reader';
import { CORPUS, RUNS } from './corpus';
import { anyEdit, applyEdit } from './edits';

const readJava = await loadJavaReader();

const EVERY_FORM = `package shop;
import org.springframework.stereotype.Service;
@Service("a") @x.Y(a = {1, 2L}, b = B.C.class, c = "x\\n" + N + null, d = {}, e = true) @Z()
public abstract class A<T extends B & c.D, U> extends E<T, ? super int[]> implements F, g.H<?> {
  private static final String ONE = "a" + B.TWO;
  transient volatile Map<String, ? extends I[]>[] many;
  final J made = J.of(${'1, '.repeat(200)}1);
  abstract void take(@Named(value = "x") final int i, String... rest) throws Oops, k.Ouch;
  abstract <V extends L> List<V> make(V[] all);
  synchronized void run() { make(null); }
  interface M extends N, O { int P = 0; default void q() {} R s(); }
  enum S implements T { U, V; }
}`;

const SOURCES = CORPUS.flatMap(([, fixtures]) => fixtures)
  .flatMap(({ files }) => [...files])
  .flatMap(([path, text]) => (path.endsWith('.java') ? [text] : []));

/** Anchors are numbered in the order of reading, so the spans that they stand for are compared. */
function reading(text: string) {
  const recorder = new Recorder();
  const facts = readJava(text, recorder, 'A.java');
  const { offsets, problems } = recorder.finish();
  const withSpans = (key: string, value) =>
    /^at$|At$/.test(key) && value !== undefined ? [offsets[value * 2], offsets[value * 2 + 1]] : value;
  return JSON.parse(JSON.stringify({ facts, problems }, withSpans));
}

function readingByParser(text: string) {
  const spies = [vi.spyOn(plain, 'plainHeader'), vi.spyOn(plain, 'plainMember')];
  for (const spy of spies) spy.mockReturnValue(undefined);
  const result = reading(text);
  vi.restoreAllMocks();
  return result;
}

afterEach(() => vi.restoreAllMocks());

test('every plain form is read without the parser', () => {
  const [headers, members] = [vi.spyOn(plain, 'plainHeader'), vi.spyOn(plain, 'plainMember')];
  reading(EVERY_FORM);
  expect(headers.mock.results.map(({ value }) => value?.name).join(' ')).toBe('A M S');
  expect(members.mock.results.map(({ value }) => value?.name).join(' ')).toBe('ONE many made take make run P q s');
});

test('plain declarations have the facts that the parser gives them', () => {
  for (const text of [EVERY_FORM, ...SOURCES]) expect(reading(text)).toEqual(readingByParser(text));
});

test('so have damaged ones', () => {
  const source = fc.oneof(fc.constant(EVERY_FORM), fc.constantFrom(...SOURCES));
  fc.assert(
    fc.property(source, fc.array(anyEdit, { minLength: 1, maxLength: 3 }), (text, edits) => {
      const files = new Map([['A.java', text]]);
      for (const edit of edits) applyEdit(files, new Map([['A.java', text]]), edit);
      const damaged = files.get('A.java') ?? '';
      expect(reading(damaged), damaged).toEqual(readingByParser(damaged));
    }),
    { ...RUNS, numRuns: RUNS.numRuns * 5 },
  );
});
