import { describe, expect, test } from 'vitest';
import { Computed, Input, Memo, Query, Topics } from '../../src/workspace/memory/memos';
import { sweep, untracked, whenSuperseded } from '../../src/workspace/memory/tracking';

function counted<Args extends unknown[], V>(compute: (...args: Args) => V) {
  const spy = (...args: Args) => {
    spy.calls++;
    return compute(...args);
  };
  spy.calls = 0;
  return spy;
}

describe('a computed result', () => {
  test('is redone only when something that it read changes, and only when asked for', () => {
    const [read, unread] = [new Input(1), new Input(1)];
    const double = counted(() => read.get() * 2);
    const cell = new Computed(double);
    expect(cell.get()).toBe(2);
    unread.set(2);
    expect([cell.get(), double.calls]).toEqual([2, 1]);
    read.set(2);
    read.set(3);
    expect(double.calls).toBe(1);
    expect([cell.get(), double.calls]).toEqual([6, 2]);
  });

  test('leaves its readers alone when it comes out the same', () => {
    const number = new Input(1);
    const isOdd = new Computed(() => number.get() % 2 === 1);
    const word = counted(() => (isOdd.get() ? 'odd' : 'even'));
    const middle = new Computed(word);
    const top = new Computed(() => middle.get().toUpperCase());
    top.get();
    number.set(3);
    expect([top.get(), word.calls]).toEqual(['ODD', 1]);
    number.set(4);
    expect([top.get(), word.calls]).toEqual(['EVEN', 2]);
  });

  test('keeps the earlier object of an equal result', () => {
    const text = new Input('a b');
    const words = new Computed(
      () => text.get().split(/ +/),
      (before, after) => before.join() === after.join(),
    );
    const first = words.get();
    text.set('a   b');
    expect(words.get()).toBe(first);
  });

  test('depends only on what its last computation read', () => {
    const [usesLeft, left, right] = [new Input(true), new Input('l'), new Input('r')];
    const pick = counted(() => (usesLeft.get() ? left : right).get());
    const cell = new Computed(pick);
    cell.get();
    usesLeft.set(false);
    cell.get();
    left.set('L');
    expect([cell.get(), pick.calls]).toEqual(['r', 2]);
  });

  test('does not depend on what it read untracked', () => {
    const input = new Input(1);
    const cell = new Computed(() => untracked(() => input.get()));
    cell.get();
    input.set(2);
    expect(cell.get()).toBe(1);
  });

  test('survives an edit that turns a dependency round', () => {
    const aLeads = new Input(true);
    const a = new Computed(() => (aLeads.get() ? 1 : b.get() + 1));
    const b = new Computed(() => (aLeads.get() ? a.get() + 1 : 10));
    expect([a.get(), b.get()]).toEqual([1, 2]);
    aLeads.set(false);
    expect([a.get(), b.get()]).toEqual([11, 10]);
  });

  test('is not kept after a failure, and nor is a reader that caught it', () => {
    const isBroken = new Input(false);
    const inner = new Computed(() => {
      if (isBroken.get()) throw new Error('broken');
      return 'fine';
    });
    const outer = new Computed(() => {
      try {
        return inner.get();
      } catch {
        return 'caught';
      }
    });
    const results = [false, true, false].map((value) => {
      isBroken.set(value);
      return outer.get();
    });
    expect(results).toEqual(['fine', 'caught', 'fine']);
  });

  test('is told of its end only once its successor exists', () => {
    const input = new Input(1);
    const events = [];
    const cell = new Computed(() => {
      const value = input.get();
      events.push(`made ${value}`);
      whenSuperseded(() => events.push(`ended ${value}`));
    });
    cell.get();
    input.set(2);
    cell.get();
    expect(events).toEqual(['made 1', 'made 2', 'ended 1']);
  });
});

describe('results by key', () => {
  test('are outdated topic by topic', () => {
    const topics = new Topics<string>();
    const lengthOf = counted((word: string) => (topics.read(word), word.length));
    const query = new Query(lengthOf);
    const all = () => ['a', 'bb', 'ccc'].map((word) => query.get(word));
    all();
    topics.changeUnless((word) => word !== 'bb');
    expect([all(), lengthOf.calls]).toEqual([[1, 2, 3], 4]);
  });

  test('answer a computation that leads back to its own key', () => {
    const next = new Input({ a: 'b', b: 'a' });
    const path = new Query(
      (key: string) => key + (next.get()[key] ? path.get(next.get()[key]) : ''),
      Object.is,
      () => '…',
    );
    expect(path.get('a')).toBe('ab…');
    next.set({ a: 'b', b: '' });
    expect(path.get('a')).toBe('ab');
  });

  test('never run an old closure again in a plain memo', () => {
    const input = new Input(1);
    const memo = new Memo<string, number>();
    const tasks = [];
    const reader = new Computed(() => {
      tasks.push(counted(() => input.get()));
      return memo.get('key', tasks.at(-1));
    });
    reader.get();
    input.set(2);
    expect([reader.get(), tasks.map(({ calls }) => calls)]).toEqual([2, [1, 1]]);
  });

  test('are swept away when nobody has asked for them since a change', () => {
    const input = new Input(1);
    const memo = new Memo<string, number>();
    for (const key of ['wanted', 'stale']) memo.get(key, () => input.get());
    memo.get('untouched', () => 0);
    input.set(2);
    memo.get('wanted', () => input.get());
    sweep();
    expect([...memo.entries.keys()]).toEqual(['wanted', 'untouched']);
  });

  test('are outdated along a chain of any length', () => {
    const input = new Input(0);
    const memo = new Memo<number, number>();
    const at = (index: number) => memo.get(index, () => (index === 0 ? input.get() : at(index - 1) + 1));
    for (let index = 0; index < 50_000; index++) at(index);
    input.set(1);
    sweep();
    expect(memo.entries.size).toBe(0);
  });
});
