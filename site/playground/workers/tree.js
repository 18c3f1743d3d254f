// Places the nodes of a Tree. Widths are in characters, and depths in levels.
const MAX_NODES = 300;
const MAX_LABEL = 24;
const GAP = 3;

function shortened(text) {
  const letters = Array.from(text.replace(/\s+/g, " "));
  return letters.length > MAX_LABEL ? `${letters.slice(0, MAX_LABEL - 1).join("")}…` : letters.join("");
}

/** The first nodes, level by level, so that each comes after its parent. */
function firstNodes(tree, textOf) {
  const found = [{ tree, depth: 0 }];
  let isCut = false;
  for (const [parent, { tree, depth }] of found.entries()) {
    const shown = tree.children.slice(0, MAX_NODES - found.length);
    found.push(...shown.map((child) => ({ tree: child, depth: depth + 1, parent })));
    isCut ||= shown.length < tree.children.length;
  }
  return {
    nodes: found.map(({ tree, ...place }) => ({ label: shortened(textOf(tree.value)), ...place })),
    isCut,
  };
}

/** Gives `{ nodes, width, isCut }`. A node is `{ label, depth, parent, x }`, and stands over the middle of its children. */
export function layOut(tree, textOf) {
  const { nodes, isCut } = firstNodes(tree, textOf);
  const boxes = nodes.map(() => ({ below: 0, width: 0, next: 0 }));
  for (let i = nodes.length - 1; i >= 0; i--) {
    boxes[i].width = Math.max(nodes[i].label.length + GAP, boxes[i].below);
    if (i > 0) boxes[nodes[i].parent].below += boxes[i].width;
  }
  const placed = nodes.map((node, i) => {
    const box = boxes[i];
    const left = i > 0 ? boxes[node.parent].next : 0;
    if (i > 0) boxes[node.parent].next += box.width;
    box.next = left + (box.width - box.below) / 2;
    return { ...node, x: left + box.width / 2 };
  });
  return { nodes: placed, width: boxes[0].width, isCut };
}
