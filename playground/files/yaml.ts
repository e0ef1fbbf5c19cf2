import { Document, isScalar, visit } from "yaml";

export const STYLE = { lineWidth: 120, flowCollectionPadding: false };

/** A value as a node of a document, with each list of numbers on one line. */
export function nodeOf(document: Document, value: unknown): ReturnType<Document["createNode"]> {
  const node = document.createNode(value, { aliasDuplicateObjects: false });
  visit(node, {
    Seq(_, list) {
      list.flow = list.items.every(isScalar);
    },
  });
  return node;
}

export function problemText(summary: string, problem: object): string {
  const document = new Document();
  document.contents = nodeOf(document, { version: 1, ...problem });
  return `# ${summary}\n${document.toString(STYLE)}`;
}
