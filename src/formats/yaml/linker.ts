import { isAlias, isMap, isScalar, isSeq, type Node, type Pair, type YAMLMap } from "yaml";
import { COMMA_HINT, show } from "../../errors/expect.ts";
import { InputError } from "../../errors/input-error.ts";
import { isFraction, keyOf, placeOf, type Source } from "./nodes.ts";

const MOST_ALIASED_VALUES = 1_000_000;
export const DEEPEST = 200;
export const NESTED_TOO_DEEP = `values are nested more than ${DEEPEST} deep`;

/** Replaces aliases and merge keys in place, checks keys, and bounds the size and depth of what results. */
export class Linker {
  private readonly anchors = new Map<string, { node: Node; size: number; height: number }>();
  private size = 0;
  private aliased = 0;
  private deepest = 0;

  constructor(
    private readonly source: Source,
    private readonly repeats: boolean,
  ) {}

  link(node: Node | null, depth: number): Node | null {
    if (!node) return node;
    if (isAlias(node)) return this.follow(node.source, node, depth);
    const { size, deepest } = this;
    if (node.anchor) {
      this.anchors.delete(node.anchor);
      this.deepest = depth;
    }
    this.grow(1, depth, node);
    if (isMap(node)) this.linkMapping(node, depth + 1);
    else if (isSeq(node)) {
      const { items } = node;
      for (let i = 0; i < items.length; i++) items[i] = this.link(items[i] as Node, depth + 1);
    }
    if (node.anchor) {
      this.anchors.set(node.anchor, { node, size: this.size - size, height: this.deepest - depth });
      this.deepest = Math.max(this.deepest, deepest);
    }
    return node;
  }

  private follow(name: string, alias: Node, depth: number): Node {
    const target = this.anchors.get(name) ?? this.fail(`the alias *${name} needs a complete &${name} before it`, alias);
    this.aliased += target.size;
    if (this.aliased > MOST_ALIASED_VALUES) this.fail("the aliases expand to more than a million values", alias);
    this.grow(target.size, depth + target.height, alias);
    return target.node;
  }

  private grow(size: number, depth: number, node: Node): void {
    if (depth > DEEPEST) this.fail(NESTED_TOO_DEEP, node);
    this.size += size;
    this.deepest = Math.max(this.deepest, depth);
  }

  private linkMapping(mapping: YAMLMap, depth: number): void {
    const seen = new Set<string>();
    let merge: Pair | undefined;
    for (const pair of mapping.items) {
      const key = this.link(pair.key as Node, depth);
      if (!isScalar(key)) this.fail("a key must be a name", key ?? mapping);
      pair.key = key;
      pair.value = this.link(pair.value as Node, depth);
      const name = keyOf(pair);
      if (isFraction(this.source, pair)) this.fail(`",${name}" is no key${COMMA_HINT}`, key);
      if (seen.has(name) && !this.repeats) this.fail(`duplicate key ${show(name)}`, key);
      seen.add(name);
      if (name === "<<") merge = pair;
    }
    if (seen.size < mapping.items.length)
      mapping.items = [...new Map(mapping.items.map((pair) => [keyOf(pair), pair])).values()];
    if (!merge) return;
    mapping.items.splice(mapping.items.indexOf(merge), 1);
    for (const other of isSeq(merge.value) ? merge.value.items : [merge.value]) {
      if (!isMap(other)) this.fail("<< must merge a mapping or a list of mappings", merge.key as Node);
      for (const pair of other.items) {
        if (!seen.has(keyOf(pair))) mapping.items.push(pair);
        seen.add(keyOf(pair));
      }
    }
  }

  private fail(cause: string, node: Node): never {
    throw new InputError(cause, placeOf(this.source, node));
  }
}
