import { closeSync, opendirSync, openSync, readSync, statSync } from 'node:fs';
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
    const stats = statSync(absolutePath);
    if (!stats.isFile()) return undefined;
    if (stats.size > LARGEST_FILE_MB * 2 ** 20) return tooLarge();
    return decode(bytesOf(absolutePath, stats.size));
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

/** They are good until the next call. */
function bytesOf(absolutePath: string, size: number): Buffer {
  const bytes = size <= scratch.length ? scratch : Buffer.allocUnsafe(size);
  const descriptor = openSync(absolutePath, 'r');
  let length = 0;
  try {
    for (let read = -1; read !== 0 && length < size; length += read) {
      read = readSync(descriptor, bytes, length, size - length, null);
    }
  } finally {
    closeSync(descriptor);
  }
  return bytes.subarray(0, length);
}

function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? '';
}

function tooLarge(): FileContent {
  return { unreadable: `it is larger than the limit of ${LARGEST_FILE_MB} MB` };
}
