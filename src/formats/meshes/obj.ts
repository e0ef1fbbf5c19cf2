import { show } from "../../errors/expect.ts";
import { at, InputError } from "../../errors/input-error.ts";
import { LIMITS } from "../../errors/limits.ts";
import { countIn, decodeText, parseNumber, wordsOf } from "../text.ts";
import { expectFewTriangles, type Surface } from "./surface.ts";
import { addPolygon } from "./triangulate.ts";

interface Face {
  readonly corners: readonly number[];
  readonly line: number;
}

/** Wavefront OBJ: the faces of every object and group. Points, lines and materials are ignored. */
export function readObj(bytes: Uint8Array, file: string): Surface {
  const text = decodeText(bytes);
  expectFewTriangles(countIn(text, "\nf ", LIMITS.triangles));
  const lines = text.split("\n");
  const vertices: number[] = [];
  const faces: Face[] = [];
  let line = 0;
  at(
    () => ({ file, line }),
    () => {
      for (let next = 0; next < lines.length; ) {
        line = next + 1;
        let statement = withoutComment(lines[next++]);
        // A name or a Windows path may end in a backslash too, and must not swallow the line below.
        if (/^\s*[vf][\s\\]/i.test(statement)) {
          for (let part = statement; part.endsWith("\\") && next < lines.length; statement += ` ${part}`) {
            part = withoutComment(lines[next++]);
          }
          statement = statement.replaceAll("\\", " ");
        }
        const words = wordsOf(statement);
        const keyword = words.shift()?.toLowerCase();
        if (keyword === "v") addVertex(words, vertices);
        else if (keyword === "f") faces.push({ corners: cornersOf(words, vertices.length / 3), line });
        else if (keyword === "surf") throw new InputError("free-form surfaces are not supported. Export polygons.");
      }
    },
  );

  // A face may come before its vertices.
  const count = vertices.length / 3;
  const triangles: number[] = [];
  for (const { corners, line } of faces) {
    const missing = corners.find((corner) => corner >= count);
    if (missing !== undefined) {
      throw new InputError(`a face uses vertex ${missing + 1}, but the file has ${count} vertices`, { file, line });
    }
    addPolygon(vertices, corners, triangles);
  }
  return { vertices, triangles };
}

function withoutComment(line: string): string {
  const comment = line.indexOf("#");
  // Old Windows programs print NaN as "1.#IND", which must not pass for the number 1.
  return (
    comment < 0 || /^\.#(IN[DF]|[QS]NAN)/.test(line.slice(comment - 1)) ? line : line.slice(0, comment)
  ).trimEnd();
}

/** A weight or a colour may follow the coordinates. */
function addVertex(words: readonly string[], vertices: number[]): void {
  if (words.length < 3) throw new InputError(`a vertex needs 3 coordinates, got ${words.length}`);
  for (let k = 0; k < 3; k++) vertices.push(parseNumber(words[k], "a vertex coordinate"));
}

/** Vertex numbers from 0. The file counts from 1, or back from the `count` vertices so far. */
function cornersOf(words: readonly string[], count: number): number[] {
  if (words.length < 3) throw new InputError(`a face needs at least 3 corners, got ${words.length}`);
  return words.map((word) => {
    const index = /^[+-]?\d+(\/|$)/.test(word) ? Number.parseInt(word, 10) : 0;
    if (index === 0) throw new InputError(`a corner must be a vertex number, counted from 1, got ${show(word)}`);
    if (index < -count) throw new InputError(`a face uses vertex ${index}, but only ${count} come before it`);
    return index < 0 ? count + index : index - 1;
  });
}
