// Drawing an environment: boxes for its bindings, and arrows from closures to what they captured.

"use strict";

/** A new element. Strings among its children are text, whatever they hold. */
function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

/** Fills `into` with a sketch, whose slots are indices of `slots`. `focus` is a binding to mark. */
function drawEnvironment(into, sketch, slots, focus) {
  const drawn = [];
  const drawBox = (indices, isCut, chain) => {
    const box = element("div", "box");
    for (const slot of indices.map((index) => slots[index])) {
      const node = element("div", "slot", element("b", "", slot.name), element("span", "", slot.value));
      node.title = slot.value;
      node.classList.toggle("focus", slot.id === focus && focus !== "unbound");
      node.classList.toggle("closure", slot.captures.length > 0);
      drawn.push({ slot, node, box, group: chain ?? box });
      box.append(node);
    }
    if (isCut) box.append(element("div", "slot", "…"));
    return box;
  };
  const part = (className, label, boxes) => element("div", className, element("h4", "", label), ...boxes);
  const parts = sketch.structures.map((structure) => {
    const boxes = structure.boxes.map(([indices, isCut]) => drawBox(indices, isCut, structure.linked ? structure : null));
    if (structure.cut) boxes.push(element("div", "box more slot", "…"));
    if (boxes.length === 0) boxes.push(element("div", "empty", "empty"));
    return part(structure.linked ? "linked" : "", structure.label, boxes);
  });
  if (parts.length === 0) parts.push(part("", "local bindings", [element("div", "empty", "none")]));
  if (sketch.inHand.length > 0) parts.push(part("hand", "in hand", [drawBox(sketch.inHand)]));
  if (sketch.kept.length > 0) {
    parts.push(part("kept", "kept by closures", keptTogether(sketch, slots).map((indices) => drawBox(indices))));
  }
  if (sketch.globals.length > 0) parts.push(part("globals", "globals", [drawBox(sketch.globals)]));
  into.replaceChildren(...parts);
  return arrowsBetween(drawn);
}

/** The kept bindings, in a box for each set that the same closures have captured. */
function keptTogether(sketch, slots) {
  const held = sketch.structures.flatMap((structure) => structure.boxes.flatMap(([indices]) => indices));
  const captures = [...held, ...sketch.inHand, ...sketch.globals, ...sketch.kept].flatMap((index) => slots[index].captures);
  const boxes = new Map();
  for (const index of sketch.kept) {
    const owners = captures.map((ids) => ids.includes(slots[index].id)).join();
    boxes.set(owners, [...(boxes.get(owners) ?? []), index]);
  }
  return [...boxes.values()];
}

/** For each closure, an arrow to each box that it has captured from. Of a chain, the newest stands for the rest. */
function arrowsBetween(drawn) {
  const arrows = [];
  for (const { slot, node } of drawn) {
    for (const ids of slot.captures) {
      const targets = ids.map((id) => drawn.find((each) => each.slot.id === id)).filter(Boolean);
      const firsts = targets.filter((target) => targets.find((each) => each.group === target.group) === target);
      arrows.push(...firsts.map((target) => [node, target.box.firstChild]));
      node.title += `\ncaptured: ${targets.map(({ slot }) => `${slot.name} = ${slot.value}`).join(", ")}`;
    }
  }
  return arrows;
}

/** Draws arrows between slots of `within`, once it has been laid out. Those to one slot share a track. */
function drawArrows(within, arrows) {
  const SVG = "http://www.w3.org/2000/svg";
  const svg = document.createElementNS(SVG, "svg");
  const frame = within.getBoundingClientRect();
  const edge = (node) => {
    const { right, top, height } = node.getBoundingClientRect();
    return [right - frame.left, top + height / 2 - frame.top];
  };
  const reach = (target) => Math.max(...arrows.filter(([, to]) => to === target).map(([from]) => Math.abs(edge(from)[1] - edge(target)[1])));
  const tracks = [...new Set(arrows.map(([, to]) => to))].sort((a, b) => reach(a) - reach(b));
  for (const [from, to] of arrows) {
    const [[x, start], [, middle]] = [edge(from), edge(to)];
    // An arrow that arrives at a closure stays clear of the one that leaves it.
    const end = to.classList.contains("closure") ? middle - 7 : middle;
    const turn = x + 14 + ((frame.width - x - 14) * (tracks.indexOf(to) + 0.5)) / tracks.length;
    const bend = Math.sign(end - start) * Math.min(6, Math.abs(end - start) / 2);
    const path = document.createElementNS(SVG, "path");
    path.setAttribute(
      "d",
      `M ${x - 9} ${start} H ${turn - 6} q 6 0 6 ${bend} V ${end - bend} q 0 ${bend} -6 ${bend} ` +
        `H ${x + 3} m 5 -4 l -5 4 l 5 4`,
    );
    path.classList.toggle("focus", from.matches(".focus, .hand .slot"));
    from.addEventListener("pointerenter", () => path.classList.add("pointed"));
    from.addEventListener("pointerleave", () => path.classList.remove("pointed"));
    svg.append(path);
  }
  within.append(svg);
}
