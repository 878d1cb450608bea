/** A model and a way to the files around it. */
export interface ModelSource {
  /** The model's file name. */
  name: string;
  /** The model itself. Without it, `read(name)` is asked. */
  bytes?: Uint8Array | ArrayBuffer;
  /** Takes a path relative to the model, with forward slashes. Gives `undefined` if there is no such file. */
  read?(path: string, request: ReadRequest): Promise<Uint8Array | undefined>;
}

export interface ReadRequest {
  signal?: AbortSignal;
  /** Call it as soon as the file's size is known, or known to be at least this. It throws past the limit. */
  checkSize(bytes: number): void;
  onProgress(fraction: number): void;
}
