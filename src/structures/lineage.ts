/** The nodes of a tree from its root down to `last`. */
export function lineageOf<Node extends { readonly parent?: Node | undefined }>(last: Node): Node[] {
  const nodes: Node[] = [];
  for (let node: Node | undefined = last; node; node = node.parent) nodes.push(node);
  return nodes.reverse();
}
