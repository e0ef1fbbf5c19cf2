import { expectWithin } from "../errors/limits.ts";

/** All of a stream whose length is not known beforehand, unless it passes the limit on files. */
export async function boundedBytes(chunks: AsyncIterable<Uint8Array>, file: string): Promise<Uint8Array> {
  const kept: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    expectWithin("bytes", length, "the file", { file });
    kept.push(chunk);
  }
  const bytes = new Uint8Array(length);
  let end = 0;
  for (const chunk of kept) {
    bytes.set(chunk, end);
    end += chunk.length;
  }
  return bytes;
}

/** Not every browser can loop over a stream. */
export async function* chunksOf(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}
