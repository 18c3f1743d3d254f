// Tells apart the containers in two values, however far inside they differ, by partition refinement. A hash sees only a
// few levels of a cycle, so without this a comparison may try every pair of look-alike nodes.
import { Frame } from "./hash.js";
import { hashAtom } from "./mixing.js";
import { isObject, structureOf } from "./protocol.js";

interface Colour {
  readonly id: number;
  /** How many containers have it. */
  size: number;
}

interface Vertex {
  readonly frame: Frame;
  readonly holders: Vertex[];
  colour: Colour;
}

/** Every container within `roots`. What is lazy is not opened, since it may be endless. */
function verticesOf(roots: readonly object[], colour: Colour): Map<unknown, Vertex> {
  const vertices = new Map<unknown, Vertex>();
  function vertexFor(value: unknown): Vertex | undefined {
    const structure = isObject(value) ? structureOf(value) : undefined;
    if (structure === undefined || structure === "Stream" || structure === "View") return undefined;
    if (!vertices.has(value))
      vertices.set(value, { frame: new Frame(value as object, structure), holders: [], colour });
    return vertices.get(value);
  }
  roots.forEach(vertexFor);
  for (const vertex of vertices.values())
    for (const part of Array.from(vertex.frame.parts)) vertexFor(part)?.holders.push(vertex);
  return vertices;
}

/** A colour for each container within `roots`. Those that are equal have the same one, and few others do. */
export function coloursOf(roots: readonly object[]): (container: object) => object | undefined {
  const first: Colour = { id: 0, size: 0 };
  const vertices = verticesOf(roots, first);
  first.size = vertices.size;
  let colours = 1;

  /** A hash of one level, in which a container counts by its colour. */
  function signatureOf({ frame }: Vertex): number {
    frame.restart();
    while (frame.index < frame.parts.length) {
      const part = frame.parts[frame.index];
      const isContainer = isObject(part) && structureOf(part) !== undefined;
      frame.add(isContainer ? ~(vertices.get(part)?.colour.id ?? 0) : hashAtom(part));
    }
    return frame.result();
  }

  // Those that hold a container with a new colour may need new colours themselves.
  for (let doubtful = new Set(vertices.values()); doubtful.size > 0;) {
    const groups = new Map<string, Vertex[]>();
    for (const vertex of doubtful) {
      const name = `${vertex.colour.id} ${signatureOf(vertex)}`;
      if (!groups.has(name)) groups.set(name, []);
      groups.get(name)!.push(vertex);
    }
    doubtful = new Set();
    // A group that is all there is left of its colour keeps it, so the largest go last.
    for (const group of [...groups.values()].sort((a, b) => a.length - b.length)) {
      const old = group[0]!.colour;
      if (group.length === old.size) continue;
      old.size -= group.length;
      const colour = { id: colours++, size: group.length };
      for (const vertex of group) {
        vertex.colour = colour;
        for (const holder of vertex.holders) doubtful.add(holder);
      }
    }
  }
  return (container) => vertices.get(container)?.colour;
}
