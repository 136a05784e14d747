export const $ = (id) => document.getElementById(id);

// An element. Children that are strings become text, never markup.
export function make(tag, properties = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (name.includes("-")) node.setAttribute(name, value);
    else node[name] = value;
  }
  node.append(...children);
  return node;
}

// A refusal, or a server that has gone, comes back as { error }; a download as { blob }.
export async function post(route, body) {
  try {
    const response = await fetch(`/api/${route}`, {
      method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body),
    });
    return response.headers.get("Content-Type").includes("json") ? await response.json() : { blob: await response.blob() };
  } catch {
    return { error: "The studio is not answering. Start it again with `camdraw studio`; your work is kept." };
  }
}

export function base64Of(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split(",").at(-1));
    reader.onerror = reject;
    reader.readAsDataURL(file);
  });
}

export function saveAs(blob, name) {
  const href = URL.createObjectURL(blob);
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

// Makes a node like another by changing only what differs, which spares the browser laying out unchanged text.
export function patch(node, wanted) {
  if (node.isEqualNode(wanted)) return;
  if (node.nodeName !== wanted.nodeName || !wanted.firstElementChild) return node.replaceWith(wanted);
  for (const name of node.getAttributeNames()) if (!wanted.hasAttribute(name)) node.removeAttribute(name);
  for (const { namespaceURI, name, value } of wanted.attributes) {
    if (node.getAttribute(name) !== value) node.setAttributeNS(namespaceURI, name, value);
  }
  const [old, fresh] = [[...node.children], [...wanted.children]];
  fresh.forEach((child, index) => (old[index] ? patch(old[index], child) : node.append(child)));
  for (const child of old.slice(fresh.length)) child.remove();
}
