/** An element of HTML or SVG. A string among its children is always text, so that users' names never become markup. */
export interface Markup {
  tag: string;
  attributes: Record<string, string | number | undefined>;
  children: (Markup | string)[];
}

type Child = Markup | string | false | undefined | Child[];

export function element(tag: string, attributes: Markup["attributes"] = {}, ...children: Child[]): Markup {
  const flatten = (child: Child): Markup["children"] =>
    Array.isArray(child) ? child.flatMap(flatten) : child ? [child] : [];
  return { tag, attributes, children: flatten(children) };
}

function escape(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function writeMarkup(node: Markup | string): string {
  if (typeof node === "string") return escape(node);
  const attributes = Object.entries(node.attributes)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${typeof value === "number" ? Number(value.toFixed(2)) : escape(value!)}"`);
  return `<${node.tag}${attributes.join("")}>${node.children.map(writeMarkup).join("")}</${node.tag}>`;
}
