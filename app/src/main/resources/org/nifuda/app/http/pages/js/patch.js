// Brings what is shown up to date in place, so that the focus and the selection stay where they are.
import { h } from "./dom.js";

/**
 * Makes an element's children like the given ones. A node that is there already is kept, with the
 * listeners that it has, if its tag, `data-key` and `name` match: so give rows a key, and buttons a name.
 * @param {Element} element
 * @param {...import("./dom.js").Child} children
 */
export function patch(element, ...children) {
  const selection = getSelection();
  const ends = selection && !selection.isCollapsed ? [selection.anchorNode, selection.focusNode] : [];
  merge(element, [...h("div", {}, ...children).childNodes], [document.activeElement, ...ends]);
}

/** @param {Node} node */
function kindOf(node) {
  return node instanceof Element ? `${node.nodeName} ${node.getAttribute("data-key")} ${node.getAttribute("name")}` : "";
}

/**
 * @param {Element} parent
 * @param {ChildNode[]} wanted
 * @param {(Node | null)[]} held what the user has hold of, which must be neither moved nor removed
 */
function merge(parent, wanted, held) {
  const isHeld = (/** @type {Node} */ node) => held.some((it) => node.contains(it));
  /** @type {Map<string, ChildNode[]>} */
  const spare = new Map();
  for (const node of parent.childNodes) {
    spare.set(kindOf(node), [...(spare.get(kindOf(node)) ?? []), node]);
  }
  const nodes = wanted.map((model) => {
    const node = spare.get(kindOf(model))?.shift();
    if (node instanceof Element && model instanceof Element) {
      copyAttributes(model, node);
      merge(node, [...model.childNodes], held);
    } else if (node && node.nodeValue !== model.nodeValue && !isHeld(node)) {
      node.nodeValue = model.nodeValue;
    }
    return node ?? model;
  });
  const unwanted = [...spare.values()].flat();
  const lingering = unwanted.filter(isHeld);
  for (const node of unwanted) {
    if (!isHeld(node)) {
      node.remove();
    } else if (node instanceof Element) {
      node.classList.add("lingering");
    }
  }
  let place = parent.firstChild;
  for (const node of nodes) {
    while (place && lingering.includes(place)) {
      place = place.nextSibling;
    }
    if (node === place || isHeld(node)) {
      // What this skips comes later in `nodes`, and is moved then.
      place = node.nextSibling;
    } else {
      parent.insertBefore(node, place);
    }
  }
}

/**
 * @param {Element} model
 * @param {Element} element
 */
function copyAttributes(model, element) {
  for (const name of element.getAttributeNames().filter((it) => !model.hasAttribute(it))) {
    element.removeAttribute(name);
  }
  for (const { name, value } of model.attributes) {
    if (element.getAttribute(name) !== value) {
      element.setAttribute(name, value);
    }
  }
}
