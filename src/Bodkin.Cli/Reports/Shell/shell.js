const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);

// Children that are not nodes become text, never markup.
function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (name === "style") {
      Object.entries(value).forEach(([property, setting]) => node.style.setProperty(property, setting));
    } else if (typeof value === "function") {
      node.addEventListener(name.replace(/^on/, ""), value);
    } else if (value != null && value !== false) {
      node.setAttribute(name, value);
    }
  }
  for (const child of children.flat(Infinity)) {
    if (child != null && child !== false) node.append(child);
  }
  return node;
}

const el = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
