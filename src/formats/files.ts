/** How readers reach files. An address is a path in Node and a URL in a browser. */
export interface Files {
  /** The bytes, or nothing if there is no such file. Throws an `InputError` if there is one that cannot be read. */
  read(address: string): Promise<Uint8Array | undefined>;
  /** The address of `path`, taken from `folder` unless it is absolute. */
  resolve(folder: string, path: string): string;
  /** The folder that holds a file or a folder. */
  folderOf(address: string): string;
  /** An environment variable, where the platform has them. */
  variable?(name: string): string | undefined;
}
