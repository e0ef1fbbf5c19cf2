import { isActive, type Tree } from "./model.ts";

/** What a target is about: a link as seen from another, by their places in the tree; a joint; or a user's function. */
export type Subject =
  { readonly link: number; readonly relativeTo?: number } | { readonly joint: string } | { readonly error: unknown };

/** The active joints that bear on some targets, in the tree's order. Any joint may bear on a user's function. */
export function jointsBehind(tree: Tree, targets: readonly Subject[]): string[] {
  const above = (link: number): number[] => (link === 0 ? [] : [link - 1, ...above(tree.joints[link - 1].parent)]);
  const names = new Set<string>();
  for (const target of targets) {
    if ("error" in target) for (const { name } of tree.joints) names.add(name);
    else if ("joint" in target) names.add(target.joint);
    else {
      const [own, other] = [above(target.link), above(target.relativeTo ?? 0)];
      for (const index of [...own, ...other]) {
        const { name, mimic } = tree.joints[index];
        if (own.includes(index) !== other.includes(index)) names.add(mimic?.joint ?? name);
      }
    }
  }
  return tree.joints.filter((joint) => isActive(joint) && names.has(joint.name)).map(({ name }) => name);
}
