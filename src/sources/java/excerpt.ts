import type { Node, Parser } from 'web-tree-sitter';
import type { Anchor, Span } from '../../model/place';
import type { Recorder } from '../format';

export interface JavaSource {
  readonly text: string;
  /** The masked text. */
  readonly code: string;
  readonly parser: Parser;
  readonly recorder: Recorder;
}

/** A stretch of the file, or `standIn` in its place. */
export interface Piece extends Span {
  readonly standIn?: string;
}

/** Pieces of a file joined for the parser, with the way back from its nodes to the file. */
export class Excerpt {
  private readonly starts: number[] = [];
  private readonly joined: string;

  constructor(
    readonly source: JavaSource,
    private readonly pieces: readonly Piece[],
  ) {
    let length = 0;
    const texts = pieces.map((piece) => {
      const text = piece.standIn ?? source.code.slice(piece.start, piece.end);
      this.starts.push(length);
      length += text.length;
      return text;
    });
    this.joined = texts.join('');
  }

  /** The tree lives in WebAssembly memory, so no node may outlast `read`. */
  parse<Result>(read: (root: Node) => Result): Result {
    const tree = this.source.parser.parse(this.joined);
    if (!tree) throw new Error('the Java parser gave up on it');
    try {
      return read(tree.rootNode);
    } finally {
      tree.delete();
    }
  }

  startOf(node: Node): number {
    const index = this.pieceAt(node.startIndex);
    const piece = this.pieces[index] as Piece;
    return piece.start + (piece.standIn === undefined ? node.startIndex - (this.starts[index] ?? 0) : 0);
  }

  endOf(node: Node): number {
    const { endIndex } = node;
    const index = this.pieceAt(endIndex - 1);
    const piece = this.pieces[index] as Piece;
    return piece.standIn === undefined ? piece.start + endIndex - (this.starts[index] ?? 0) : piece.end;
  }

  anchor(node: Node): Anchor {
    return this.source.recorder.anchor(this.startOf(node), this.endOf(node));
  }

  /** Cut from the file's own text, which is kept anyway, so that no fact holds on to a copy. */
  textOf(node: Node | null | undefined): string {
    return node ? this.source.text.slice(this.startOf(node), this.endOf(node)) : '';
  }

  /** A name that may be dotted, without the space or comments between its parts. */
  nameOf(node: Node | null | undefined): string {
    const text = this.textOf(node);
    return node && /[\s/]/.test(text) ? this.joined.slice(node.startIndex, node.endIndex).replace(/\s+/g, '') : text;
  }

  private pieceAt(offset: number): number {
    let low = 0;
    let high = this.starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((this.starts[middle] as number) <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}

/** Text that the file lacks at `offset`. */
export function inserted(standIn: string, offset: number): Piece {
  return { start: offset, end: offset, standIn };
}
