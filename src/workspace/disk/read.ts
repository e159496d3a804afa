import { closeSync, constants, fstatSync, opendirSync, openSync, readSync } from 'node:fs';
import { messageOf } from '../../model/words';
import type { FileContent } from '../sourceFile';
import { decode } from './decode';

const LARGEST_FILE_MB = 5;

/** Nearly every file fits, which saves a buffer for each. */
const scratch = Buffer.allocUnsafe(2 ** 18);

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission to read it is denied',
  EPERM: 'permission to read it is denied',
  ELOOP: 'its links form a loop',
  ENOENT: 'it does not exist',
  ENOTDIR: 'it is not a folder',
};

/** Undefined where there is no such file. */
export function readContent(absolutePath: string): FileContent | undefined {
  try {
    // Without the flag, opening a named pipe would wait for a writer.
    const descriptor = openSync(absolutePath, constants.O_RDONLY | constants.O_NONBLOCK);
    try {
      return contentOf(descriptor);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    return isAbsence(error) ? undefined : { unreadable: causeOf(error) };
  }
}

export function assertFolder(path: string): void {
  try {
    opendirSync(path).closeSync();
  } catch (error) {
    throw new Error(`Cannot read ${path}: ${causeOf(error)}.`, { cause: error });
  }
}

/** Holds an editor's text to the limit that a file on disk has. */
export function withinLimit(content: FileContent | undefined): FileContent | undefined {
  return typeof content === 'string' && content.length > LARGEST_FILE_MB * 2 ** 20 ? tooLarge() : content;
}

export function isAbsence(error: unknown): boolean {
  return ['ENOENT', 'ENOTDIR'].includes(codeOf(error));
}

export function causeOf(error: unknown): string {
  return CAUSES[codeOf(error)] ?? messageOf(error);
}

function contentOf(descriptor: number): FileContent | undefined {
  const stats = fstatSync(descriptor);
  if (!stats.isFile()) return undefined;
  if (stats.size > LARGEST_FILE_MB * 2 ** 20) return tooLarge();
  const bytes = stats.size <= scratch.length ? scratch : Buffer.allocUnsafe(stats.size);
  let length = 0;
  for (let read = -1; read !== 0 && length < stats.size; length += read) {
    read = readSync(descriptor, bytes, length, stats.size - length, null);
  }
  return decode(bytes.subarray(0, length));
}

function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? '';
}

function tooLarge(): FileContent {
  return { unreadable: `it is larger than the limit of ${LARGEST_FILE_MB} MB` };
}
