import { createReadStream } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { ImportError, printable, unreadable } from '../import-error';
import { LIMITS, mebibytes } from '../limits';
import type { FileInput, OnProgress } from '../settings';
import { download, NotFound } from './download';
import { Spool } from './spool';

export interface StoredBytes {
  size: number;
  read(): AsyncIterable<Buffer> | Iterable<Buffer>;
}

/** `places` are points or areas, and a `table` has no geometry. */
export type LayerKind = 'lines' | 'places' | 'table';

/** Opens the file of the same name with another extension, if there is one. */
type OpenSibling = (extension: string) => Promise<Source | undefined>;

const CHUNK_BYTES = 64 * 1024;

/** Below this, even honest data can shrink like a bomb. */
const EXPANSION_GRACE_BYTES = 32 * 2 ** 20;

/** A file that can be streamed any number of times, wherever it came from and whether or not it is gzipped. */
export class Source {
  /** The first bytes after decompression, to tell the format by. */
  head: Buffer = Buffer.alloc(0);
  isGzipped = false;
  /** Which to read if it has several: the one that is named, or else the only one of the first kind that it has. */
  layer: { name?: string; kinds?: readonly LayerKind[] } = {};

  private constructor(
    readonly name: string,
    private readonly stored: StoredBytes,
    readonly sibling: OpenSibling,
    private readonly onProgress?: OnProgress,
  ) {}

  static async open(input: FileInput, onProgress?: OnProgress): Promise<Source> {
    const name = nameOf(input);
    return Source.of(
      name,
      await store(input, name, onProgress),
      (extension) => openSibling(input, extension),
      onProgress,
    );
  }

  static async of(
    name: string,
    stored: StoredBytes,
    sibling: OpenSibling,
    onProgress?: OnProgress,
  ): Promise<Source> {
    if (stored.size > LIMITS.fileBytes) {
      throw new ImportError(`${name} is larger than the limit of ${mebibytes(LIMITS.fileBytes)}.`);
    }
    const source = new Source(name, stored, sibling, onProgress);
    source.head = await firstBytes(source.chunks());
    source.isGzipped = source.head[0] === 0x1f && source.head[1] === 0x8b;
    // Unpacking is far quicker than parsing, so going through it once finds a bomb or a cut-off end at once.
    if (source.isGzipped) source.head = await firstBytes(source.chunks(), { readToEnd: true });
    if (source.head.length === 0) throw new ImportError(`${name} is empty.`);
    return source;
  }

  /** Before gzip is undone. */
  get storedBytes(): number {
    return this.stored.size;
  }

  chunks(): AsyncIterable<Buffer> {
    return this.isGzipped ? this.inflatedChunks() : this.storedChunks();
  }

  private async *storedChunks(onRead?: (bytes: number) => void): AsyncIterable<Buffer> {
    let done = 0;
    try {
      for await (const chunk of this.stored.read()) {
        done += chunk.length;
        onRead?.(done);
        this.onProgress?.({ stage: `Reading ${this.name}`, fraction: Math.min(1, done / this.stored.size) });
        yield chunk;
      }
    } catch (error) {
      throw unreadable(this.name, 'cannot be read', error);
    }
  }

  private async *inflatedChunks(): AsyncIterable<Buffer> {
    let packed = 0;
    let inflated = 0;
    const stream = pipeline(
      Readable.from(
        this.storedChunks((bytes) => (packed = bytes)),
        { objectMode: false },
      ),
      createGunzip({ chunkSize: CHUNK_BYTES }),
      () => undefined, // A failure also ends the loop below.
    );
    try {
      for await (const chunk of stream as AsyncIterable<Buffer>) {
        inflated += chunk.length;
        checkExpansion(this.name, packed, inflated, LIMITS.fileBytes);
        yield chunk;
      }
    } catch (error) {
      throw unreadable(this.name, 'is a cut-off or damaged gzip file', error);
    }
  }
}

export function checkExpansion(name: string, packedBytes: number, bytes: number, maxBytes: number): void {
  if (bytes > maxBytes)
    throw new ImportError(`${name} unpacks to more than the limit of ${mebibytes(maxBytes)}.`);
  if (bytes > EXPANSION_GRACE_BYTES && bytes > packedBytes * LIMITS.expansion) {
    throw new ImportError(`${name} unpacks to more than the limit of ${LIMITS.expansion} times its size.`);
  }
}

const isUrl = (location: string): boolean => /^https?:\/\//i.test(location);

/** Never the whole of a URL, whose query may hold a secret. */
function nameOf(input: FileInput): string {
  if (typeof input !== 'string') return input.name;
  if (!isUrl(input)) return printable(basename(input), 120);
  if (!URL.canParse(input)) throw new ImportError('A file is given by a URL that is not valid.');
  const { pathname, host } = new URL(input);
  return printable(basename(pathname) || host, 120);
}

async function store(input: FileInput, name: string, onProgress?: OnProgress): Promise<StoredBytes> {
  if (typeof input !== 'string') return inMemory(Buffer.from(input.content));
  if (isUrl(input)) return download(input, name, onProgress);

  const stats = await stat(input).catch((error: unknown) => {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw isMissing
      ? new ImportError(`There is no file ${input}.`)
      : unreadable(name, 'cannot be read', error);
  });
  if (stats.isDirectory()) throw new ImportError(`${input} is a folder; name a file in it.`);
  const read = (): AsyncIterable<Buffer> => createReadStream(input, { highWaterMark: CHUNK_BYTES });
  if (stats.isFile()) return { size: stats.size, read };
  // A pipe can be read only once.
  return Spool.of(name, read()).catch((error: unknown) => {
    throw unreadable(name, 'cannot be read', error);
  });
}

async function openSibling(input: FileInput, extension: string): Promise<Source | undefined> {
  if (typeof input !== 'string') return undefined;
  const renamed = (path: string): string => path.replace(/(\.[^./]*?)?(\.gz)?$/, extension);
  if (isUrl(input)) {
    const url = new URL(input);
    url.pathname = renamed(url.pathname);
    return Source.open(url.href).catch((error: unknown) => {
      if ((error as Error).cause instanceof NotFound) return undefined;
      throw error;
    });
  }
  const wanted = renamed(basename(input)).toLowerCase();
  const names = await readdir(dirname(input)).catch(() => []);
  const name = names.find((other) => [wanted, `${wanted}.gz`].includes(other.toLowerCase()));
  const path = name && join(dirname(input), name);
  return path && (await stat(path)).size > 0 ? Source.open(path) : undefined;
}

export function inMemory(content: Buffer): StoredBytes {
  return {
    size: content.length,
    *read() {
      for (let at = 0; at < content.length; at += CHUNK_BYTES) yield content.subarray(at, at + CHUNK_BYTES);
    },
  };
}

async function firstBytes(chunks: AsyncIterable<Buffer>, { readToEnd = false } = {}): Promise<Buffer> {
  let head = Buffer.alloc(0);
  for await (const chunk of chunks) {
    if (head.length < CHUNK_BYTES) head = Buffer.concat([head, chunk]);
    else if (!readToEnd) break;
  }
  return head;
}
