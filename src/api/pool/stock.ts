// The parts that a worker keeps, and the account of them that its caller keeps.
import { type Label, type Packed, unpack } from "./packing.ts";
import { type KindName, PART_KINDS } from "./part-kinds.ts";

/** Goes with each request. A part comes after those that it is built from. */
export interface Delivery {
  readonly added: readonly { readonly key: string; readonly kind: KindName; readonly data: Packed }[];
  readonly dropped: readonly string[];
}

/** What one worker has been sent. Of each kind it keeps those that were needed last. */
export class Ledger {
  /** Each set runs from the longest unused. */
  private readonly kept = new Map<KindName, Set<string>>();

  /** What the worker lacks of these, and what it may forget. They count as sent from now on. */
  order<Item extends Label & { readonly needs: readonly Item[] }>(
    needs: readonly Item[],
  ): { lacking: Item[]; dropped: string[] } {
    const lacking: Item[] = [];
    const used = new Set<string>();
    const visit = (item: Item, wanted: boolean): void => {
      const keys = this.kept.get(item.kind) ?? new Set();
      this.kept.set(item.kind, keys);
      const had = keys.delete(item.key);
      if (!had && !wanted) return;
      keys.add(item.key);
      if (had && used.has(item.key)) return;
      used.add(item.key);
      // A part that is in stock has its own parts built in. Those stay fresh, for the next that is built from them.
      for (const need of item.needs) visit(need, !had);
      if (!had) lacking.push(item);
    };
    for (const item of needs) visit(item, true);

    const dropped: string[] = [];
    for (const [kind, keys] of this.kept) {
      for (const key of keys) {
        if (keys.size <= PART_KINDS[kind].kept || used.has(key)) break;
        keys.delete(key);
        dropped.push(key);
      }
    }
    return { lacking, dropped };
  }

  clear(): void {
    this.kept.clear();
  }
}

/** The worker's side. */
export class Stock {
  private readonly parts = new Map<string, object>();

  /** Builds the new parts, which for a robot means compiling it, and then the value that came with them. */
  receive({ added, dropped }: Delivery, data: Packed): unknown {
    const { parts } = this;
    for (const key of dropped) parts.delete(key);
    for (const { key, kind, data } of added) {
      // The caller takes it to be here from now on, so a failure must be too.
      try {
        parts.set(key, PART_KINDS[kind].build(unpack(data, parts)));
      } catch (error) {
        parts.set(key, error as Error);
      }
    }
    return unpack(data, parts);
  }
}
