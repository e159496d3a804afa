/**
 * `body` changes a method body and `point` a constructor's parameters. `mark` changes how a bean is chosen or how long
 * it lives, by an annotation on its class. `registration` adds a bean to the container, and `file` a file with a class.
 */
export const CHANGES = ['body', 'point', 'mark', 'registration', 'file'] as const;

export type Change = (typeof CHANGES)[number];
export type File = [path: string, text: string];

/** A generated application: layers of beans in which each asks for three of the next layer. */
export interface Generated {
  files: Map<string, string>;
  /** The file that a change to bean `index` leads to. Each round gives another text. */
  edited(index: number, change: Change, round: number): File;
}

export interface BeanShape {
  index: number;
  needs: number[];
  body: number;
  isMarked: boolean;
}

export const BEANS_PER_GROUP = 50;
export const LAYERS = 10;

export const groupOf = (index: number) => `g${Math.floor(index / BEANS_PER_GROUP)}`;

/** `register` is given the files as they first were, and the name of the bean to add. */
export function generate(
  beans: number,
  fileOf: (shape: BeanShape) => File,
  rest: File[],
  register: (files: Map<string, string>, index: number, name: string) => File,
): Generated {
  const shapeOf = (index: number, shift = 0): BeanShape => {
    const layerSize = Math.ceil(beans / LAYERS);
    const nextLayer = (Math.floor(index / layerSize) + 1) * layerSize;
    const needs = [1, 2, 3].map((step) => nextLayer + ((index * 7 + step * 13 + shift) % layerSize));
    return { index, needs: [...new Set(needs)].filter((need) => need < beans), body: 0, isMarked: false };
  };
  const files = new Map([...rest, ...Array.from({ length: beans }, (_, index) => fileOf(shapeOf(index)))]);
  const edits: Record<Change, (index: number, round: number) => File> = {
    body: (index, round) => fileOf({ ...shapeOf(index), body: round + 1 }),
    point: (index, round) => fileOf(shapeOf(index, round + 1)),
    mark: (index) => fileOf({ ...shapeOf(index), isMarked: true }),
    registration: (index, round) => register(files, index, `Added${round}`),
    file: (index) => fileOf({ ...shapeOf(index), index: beans + index }),
  };
  return { files, edited: (index, change, round) => edits[change](index, round) };
}

export function rewritten(files: Map<string, string>, path: string, rewrite: (text: string) => string): File {
  return [path, rewrite(files.get(path) ?? '')];
}
