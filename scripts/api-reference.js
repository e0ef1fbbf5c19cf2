// The API reference, as Markdown: each declaration with its comment, and links to the types that it names.
import ts from "typescript";

const OPENING = `# API reference

Generated from the package's declarations by \`npm run api\`. The [manual](../README.md) explains how to use them.`;

/**
 * `rollup` is the text of one declaration file. `namespaces` gives, for the name of each entry point, the namespace in
 * that file that lists its exports.
 */
export function referenceOf(rollup, namespaces) {
  const { statements } = ts.createSourceFile("rollup.d.ts", rollup, ts.ScriptTarget.Latest, true);
  const declared = new Map();
  for (const statement of statements) {
    const name = (statement.declarationList?.declarations[0] ?? statement).name?.text;
    if (name) declared.set(name, [...(declared.get(name) ?? []), statement]);
  }
  const entries = Object.entries(namespaces).map(([title, namespace]) => ({
    title,
    names: declared
      .get(namespace)[0]
      .body.statements[0].exportClause.elements.map((one) => (one.propertyName ?? one.name).text)
      .sort(byName),
  }));

  const exported = new Set(entries.flatMap(({ names }) => names));
  const reached = new Set(exported);
  for (const name of reached) for (const other of mentionedBy(name, declared)) reached.add(other);
  const sections = [
    ...entries,
    { title: "Types that are not exported", names: [...reached].filter((name) => !exported.has(name)).sort(byName) },
  ];
  return pageOf(sections, declared);
}

function pageOf(sections, declared) {
  const homeOf = (name) => sections.find(({ names }) => names.includes(name));
  const described = (section) => section.names.filter((name) => homeOf(name) === section);
  const anchors = anchorsOf(sections.flatMap((section) => [section.title, ...described(section)]));
  const links = (names) => names.map((name) => `[${plain(name)}](#${anchors.get(name)})`).join(", ");
  const describe = (name) => {
    const nodes = nodesOf(name, declared);
    const others = mentionedBy(name, declared);
    return [
      `### ${plain(name)}`,
      ...nodes.flatMap((node) => commentOf(node) || []),
      `\`\`\`ts\n${nodes.map(codeOf).join("\n")}\n\`\`\``,
      ...(others.length > 0 ? [`See ${links(others)}.`] : []),
    ];
  };
  const blocks = sections.flatMap((section) => [
    `## ${section.title}`,
    links(section.names),
    ...described(section).flatMap(describe),
  ]);
  return `${[OPENING, links(sections.map(({ title }) => title)), ...blocks].join("\n\n")}\n`;
}

/** A constant of the type `Interface["member"]` is shown as that member. */
function nodesOf(name, declared) {
  return declared.get(name).flatMap((statement) => {
    const type = statement.declarationList?.declarations[0].type;
    if (!type || !ts.isIndexedAccessTypeNode(type)) return [statement];
    const [owner] = declared.get(type.objectType.getText());
    return owner.members.filter((member) => member.name.text === type.indexType.literal.text);
  });
}

function mentionedBy(name, declared) {
  const found = new Set();
  const visit = (node) => {
    if (ts.isIdentifier(node) && node.parent.name !== node && declared.has(node.text)) found.add(node.text);
    node.forEachChild(visit);
  };
  nodesOf(name, declared).forEach(visit);
  found.delete(name);
  return [...found].sort(byName);
}

function commentOf(node) {
  return ts.getTextOfJSDocComment(node.jsDoc?.at(-1).comment);
}

function codeOf(node) {
  const code = plain(node.getText())
    .replace(/^(export )?(declare )?/, ts.isMethodSignature(node) ? "function " : "")
    .replace(/^ *(\/\* Excluded from this release type.*|private .*|#private;)\n/gm, "");
  return code.replace(/^ +/gm, (indent) => " ".repeat(Math.ceil(indent.length / 2)));
}

/** Without the numbers that tell declarations of one name apart. */
function plain(text) {
  return text.replace(/(?<=[a-z])_\d+\b/g, "");
}

/** Functions first, as their names begin in lower case. */
function byName(a, b) {
  return /^[A-Z]/.test(a) - /^[A-Z]/.test(b) || a.localeCompare(b, "en");
}

/** As GitHub makes them. */
function anchorsOf(headings) {
  const counts = new Map();
  return new Map(
    headings.map((heading) => {
      const slug = plain(heading).toLowerCase().replaceAll("/", "").replaceAll(" ", "-");
      const count = counts.get(slug) ?? 0;
      counts.set(slug, count + 1);
      return [heading, count > 0 ? `${slug}-${count}` : slug];
    }),
  );
}
