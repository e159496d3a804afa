import { describe, expect, it } from 'vitest';
import { jvmWorkspace, problemsIn } from '../support/jvmWorkspace';

async function read(file: string, text: string) {
  const workspace = await jvmWorkspace(`//- /${file}\n${text}`);
  const documents = workspace.facts(file, 'properties')?.documents ?? [];
  return {
    values: documents.map((entries) => Object.fromEntries(entries.map(({ key, value }) => [key, value]))),
    texts: documents.flat().map(({ at }) => workspace.textAt({ file, anchor: at })),
    problems: problemsIn(workspace, file),
  };
}

describe('properties', () => {
  it('reads escapes, continued lines and several documents', async () => {
    const { values, texts } = await read(
      'application.properties',
      '\ufeffa=\\u00e9\r\nb : 1,\\\r\n  2\r\n#---\r\n! c\r\nd\r\n',
    );
    expect(values).toEqual([{ a: 'é', b: '1,2' }, { d: '' }]);
    expect(texts[0]).toBe('a=\\u00e9');
  });
});

describe('YAML', () => {
  it.each(['mo', 'more: "a', "more: 'a: b", 'more: [a, "b', 'more: {a: 1', 'more:\n  - "a'])(
    'loses no other key to %j',
    async (typed) => {
      const { values, problems } = await read('application.yml', `${typed}\n# Next.\na:\n  b: "x"\n  c: 'y'\nd: [z]\n`);
      expect(values).toMatchObject([{ 'a.b': 'x', 'a.c': 'y', 'd[0]': 'z' }]);
      expect(problems).toHaveLength(1);
    },
  );

  it('flattens as Spring does', async () => {
    const text =
      '\ufeffa:\r\n  b: [x, {c: 1.10}]\r\n  "[d.e]": on\r\n  f: "on"\r\n  g: ~\r  h: @project.version@\r\n---\r\ni: 🎉\r\n';
    const { values, texts, problems } = await read('application.yml', text);
    expect(values).toEqual([
      { 'a.b[0]': 'x', 'a.b[1].c': '1.10', 'a[d.e]': 'true', 'a.f': 'on', 'a.g': '', 'a.h': '@project.version@' },
      { i: '🎉' },
    ]);
    expect(texts.at(-1)).toBe('i: 🎉');
    expect(problems).toEqual([]);
  });

  it('merges aliases below the keys of the map itself', async () => {
    const { values } = await read('application.yml', 'a: &a {x: 1, y: 2}\nb:\n  y: 3\n  <<: *a\n');
    expect(values[0]).toMatchObject({ 'b.x': '1', 'b.y': '3' });
  });

  it('stops at its limits', async () => {
    const levels = Array.from(
      { length: 12 },
      (_, level) => `a${level + 1}: &a${level + 1} [${`*a${level},`.repeat(9)}]`,
    );
    expect((await read('application.yml', `a0: &a0 x\n${levels.join('\n')}`)).problems).toEqual([
      expect.stringContaining('aliases expand'),
    ]);
    expect((await read('application.yml', 'a: &a {b: *a}')).problems).toEqual(['it is nested too deeply']);
    expect((await read('application.yml', `a: ${'['.repeat(20_000)}`)).problems).toEqual(['it is nested too deeply']);
  });

  it('keeps the keys around an error, and warns only of files that Spring reads', async () => {
    const broken = 'a: 1\nhalf\nb: 2\n';
    expect(await read('application.yml', broken)).toMatchObject({
      values: [{ a: '1', b: '2' }],
      problems: [expect.stringContaining('not valid YAML')],
    });
    expect((await read('chart/templates/application.yaml', broken)).problems).toEqual([]);
    expect((await read('docker-compose.yml', broken)).problems).toEqual([]);
  });
});
