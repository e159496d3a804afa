import type { Folder } from './folder';

export interface FileInFolder {
  readonly folder: Folder;
  readonly file: string;
}

/** The workspace's folders. Each is analysed apart from the others. */
export class Folders {
  private readonly byAddress = new Map<string, Folder>();

  all(): Folder[] {
    return [...this.byAddress.values()];
  }

  get(address: string): Folder | undefined {
    return this.byAddress.get(address);
  }

  add(folder: Folder): void {
    this.byAddress.set(folder.uri, folder);
  }

  async remove(address: string): Promise<void> {
    const folder = this.get(address);
    this.byAddress.delete(address);
    await folder?.close();
  }

  /** Every folder that holds a file, the innermost first. */
  containing(address: string): FileInFolder[] {
    return this.all()
      .flatMap((folder) => {
        const file = folder.pathOf(address);
        return file === undefined ? [] : [{ folder, file }];
      })
      .sort((a, b) => a.file.length - b.file.length);
  }

  /** The folder that speaks for a file. */
  locate(address: string): FileInFolder | undefined {
    return this.containing(address)[0];
  }
}
