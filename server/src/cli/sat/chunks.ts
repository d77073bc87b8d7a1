/** Reading files of any size piece by piece, gzipped or not. */
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { FileError } from '../../elaborate/host';
import { FormatError } from '../../sat/formats/bytes';
import type { ByteSource } from '../../sat/verify';
import { CommandError } from '../failure';
import { reasonFor, STANDARD_INPUT } from '../files';

const CHUNK_SIZE = 1 << 18;
const GZIP_WRITE_SIZE = 1 << 16;
const MAGIC_LENGTH = 6;
const GZIP = '1f8b';
const OTHER_COMPRESSORS = {
  xz: 'fd377a585a00',
  bzip2: '425a68',
  zstd: '28b52ffd',
  zip: '504b0304',
};

/** A file that the user named, which may be a pipe or `-`. */
export class ChunkedFile implements ByteSource {
  readonly size: number | undefined;
  bytesRead = 0;
  isCompressed = false;
  private readonly descriptor: number;

  constructor(private readonly path: string) {
    this.descriptor = this.attempt(() => (path === STANDARD_INPUT ? 0 : openSync(path, 'r')));
    const stats = fstatSync(this.descriptor);
    this.size = stats.isFile() && path !== STANDARD_INPUT ? stats.size : undefined;
  }

  async *chunks(): AsyncGenerator<Uint8Array> {
    try {
      const buffer = Buffer.allocUnsafe(CHUNK_SIZE);
      let filled = 0;
      for (let count = 1; count > 0 && filled < MAGIC_LENGTH; filled += count)
        count = this.read(buffer, filled);
      const magic = buffer.toString('hex', 0, Math.min(filled, MAGIC_LENGTH));
      this.attempt(() => refuseOtherCompression(magic));
      const stored = this.stored(buffer, filled);
      this.isCompressed = magic.startsWith(GZIP);
      yield* this.isCompressed ? gunzip(stored) : stored;
    } finally {
      if (this.path !== STANDARD_INPUT) closeSync(this.descriptor);
    }
  }

  private *stored(buffer: Buffer, filled: number): Generator<Uint8Array> {
    for (let count = filled; count > 0; count = this.read(buffer, 0))
      yield new Uint8Array(buffer.buffer, buffer.byteOffset, count);
  }

  private read(buffer: Buffer, offset: number): number {
    const count = this.attempt(() =>
      readSync(this.descriptor, buffer, offset, buffer.length - offset, null),
    );
    this.bytesRead += count;
    return count;
  }

  private attempt<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw new CommandError(`cannot read ${this.path}: ${reasonFor(error)}`);
    }
  }
}

function refuseOtherCompression(magic: string): void {
  for (const [name, start] of Object.entries(OTHER_COMPRESSORS))
    if (magic.startsWith(start))
      throw new FileError(`it is compressed with ${name}; unpack it, or use gzip`);
}

async function* gunzip(stored: Iterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const { createGunzip } = await import('node:zlib');
  const stream = createGunzip({ chunkSize: CHUNK_SIZE });
  const output: Uint8Array[] = [];
  const failure = new Promise<Error>((resolve) => stream.on('error', resolve));
  stream.on('data', (chunk: Buffer) => output.push(chunk));
  const ended = new Promise<void>((resolve) => stream.on('end', resolve));
  async function* drain(done: Promise<unknown>) {
    const error = await Promise.race([failure, done]);
    for (const { buffer, byteOffset, length } of output.splice(0))
      yield new Uint8Array(buffer, byteOffset, length);
    if (error) throw new FormatError('its gzip data is damaged or cut short');
  }
  try {
    // Small writes bound what one of them can unpack to.
    for (const chunk of stored)
      for (let at = 0; at < chunk.length; at += GZIP_WRITE_SIZE)
        yield* drain(
          new Promise((done) => stream.write(chunk.subarray(at, at + GZIP_WRITE_SIZE), done)),
        );
    stream.end();
    yield* drain(ended);
  } finally {
    stream.destroy();
  }
}
